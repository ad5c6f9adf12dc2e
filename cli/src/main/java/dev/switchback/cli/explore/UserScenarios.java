package dev.switchback.cli.explore;

import dev.switchback.catalog.Entry;
import dev.switchback.check.Scenario;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Finds scenarios in a user's classes. Every mistake is an {@link IllegalArgumentException} that says what to mend. */
final class UserScenarios {
    /** The fewest with which one process can begin after two others have interfered. */
    private static final int DEFAULT_PROCESSES = 3;

    /** Never closed: the scenarios load classes from it for as long as the command runs. */
    private final ClassLoader loader;

    UserScenarios(String classPath) {
        loader = ClassPath.parse(classPath).loader(UserScenarios.class.getClassLoader());
    }

    /** Gives the scenarios of {@code CLASS}, or the one of {@code CLASS#method}. */
    List<Entry> entries(String name) {
        String[] parts = name.split("#", 2);
        List<Method> offered = Arrays.stream(methodsOf(parts[0]))
                .filter(UserScenarios::offersScenario)
                .sorted(Comparator.comparing(Method::getName).thenComparing(Method::getParameterCount))
                .toList();
        if (offered.isEmpty()) {
            throw new IllegalArgumentException(parts[0]
                    + " offers no scenario; give it a method such as 'static Scenario<?> mine(int processes)'."
                    + " For an ordinary class, give --threads or --calls to check or cost");
        }
        List<Method> chosen = offered.stream()
                .filter(method -> parts.length == 1 || method.getName().equals(parts[1]))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException(parts[0] + " offers no scenario named '" + parts[1] + "'; it has "
                    + offered.stream().map(Method::getName).toList());
        }
        return chosen.stream().map(UserScenarios::entry).toList();
    }

    private Method[] methodsOf(String className) {
        try {
            return Class.forName(className, true, loader).getDeclaredMethods();
        } catch (ClassNotFoundException missing) {
            throw new IllegalArgumentException(
                    "there is no class '" + className + "' on the class path; give its full name, with the package",
                    missing);
        } catch (Error broken) { // a missing dependency, a newer class file, or whatever its initializer threw
            throw new IllegalArgumentException(
                    "cannot load " + className + ": " + Objects.requireNonNullElse(broken.getCause(), broken), broken);
        }
    }

    private static boolean offersScenario(Method method) {
        List<Class<?>> parameters = List.of(method.getParameterTypes());
        return Modifier.isStatic(method.getModifiers())
                && !Modifier.isPrivate(method.getModifiers())
                && method.getReturnType() == Scenario.class
                && (parameters.isEmpty() || parameters.equals(List.of(int.class)));
    }

    private static Entry entry(Method method) {
        String name = method.getDeclaringClass().getName() + "#" + method.getName();
        method.setAccessible(true); // test classes are seldom public
        if (method.getParameterCount() == 1) {
            return Entry.of(name, "", DEFAULT_PROCESSES, processes -> invoke(name, method, processes));
        }
        Scenario<?> fixed = invoke(name, method);
        return Entry.of(name, "", fixed.processes(), processes -> fixed).sizes(fixed.processes(), fixed.processes());
    }

    private static Scenario<?> invoke(String name, Method method, Object... arguments) {
        Object scenario;
        try {
            scenario = method.invoke(null, arguments);
        } catch (InvocationTargetException thrown) {
            throw new IllegalArgumentException(name + " threw " + thrown.getCause(), thrown);
        } catch (IllegalAccessException refused) {
            throw new IllegalArgumentException("cannot call " + name + ": " + refused.getMessage(), refused);
        }
        if (scenario == null) {
            throw new IllegalArgumentException(name + " returned null, not a scenario");
        }
        return (Scenario<?>) scenario;
    }
}
