package dev.switchback.bench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/** Copies a workload's class for each contestant, since the JIT's profiles are shared by all instances of a class. */
public final class Copies {
    private Copies() {}

    /**
     * Makes an instance of a new copy of a top-level class that has one constructor.
     *
     * @param lookup has full access to the class's package
     */
    public static Object instantiate(MethodHandles.Lookup lookup, Class<?> type, Object... arguments) {
        try (InputStream file = type.getResourceAsStream(type.getSimpleName() + ".class")) {
            Class<?> copy = lookup.defineHiddenClass(file.readAllBytes(), true).lookupClass();
            var constructor = copy.getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (IOException | ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot copy " + type, failure);
        }
    }
}
