package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;

/** Finds the methods of a test class in the orders in which JUnit calls them. */
final class Members {
    /** JUnit's order within one class. */
    private static final Comparator<GuestMethod> BY_HASH = Comparator.<GuestMethod>comparingInt(
                    method -> method.name().hashCode())
            .thenComparing(GuestMethod::name);

    private Members() {}

    /** Those that no subclass overrides, in the order of the source, the class's own first. */
    static List<GuestMethod> of(GuestClass type, Predicate<GuestMethod> wanted) {
        return type.supertypes().stream()
                .filter(above -> !above.isJdk())
                .flatMap(above -> above.declaredMethods().values().stream())
                .filter(method -> !method.has(Opcodes.ACC_SYNTHETIC) && wanted.test(method))
                .filter(method -> method.has(Opcodes.ACC_PRIVATE)
                        || (method.has(Opcodes.ACC_STATIC) ? !isHidden(type, method) : type.select(method) == method))
                .toList();
    }

    private static boolean isHidden(GuestClass type, GuestMethod method) {
        return !method.owner().has(Opcodes.ACC_INTERFACE) && type.method(method.signature()) != method;
    }

    /** The methods of each class in JUnit's order, or in its reverse; a subclass's before or after its superclass's. */
    static List<GuestMethod> ordered(
            GuestClass type, List<GuestMethod> methods, boolean superclassFirst, boolean reversed) {
        List<GuestClass> classes = new ArrayList<>(type.supertypes());
        classes.sort(Comparator.comparingInt(above -> -above.supertypes().size()));
        if (superclassFirst) {
            Collections.reverse(classes);
        }
        return methods.stream()
                .sorted(Comparator.<GuestMethod>comparingInt(method -> classes.indexOf(method.owner()))
                        .thenComparing(reversed ? BY_HASH.reversed() : BY_HASH))
                .toList();
    }

    /** A test's name: its class without the package, and its method. */
    static String nameOf(GuestClass type, String method) {
        return type.name().substring(type.name().lastIndexOf('/') + 1) + (method.isEmpty() ? "" : "#" + method);
    }
}
