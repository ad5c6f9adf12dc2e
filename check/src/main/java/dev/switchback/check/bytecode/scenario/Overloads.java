package dev.switchback.check.bytecode.scenario;

import dev.switchback.check.bytecode.loading.GuestClasses;
import dev.switchback.check.bytecode.loading.GuestMethod;
import dev.switchback.check.bytecode.loading.MethodBuilder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** Chooses among methods of one name as javac does (JLS 15.12.2), without variable arity. */
final class Overloads {
    private Overloads() {}

    static String spell(List<Literal> arguments) {
        return arguments.stream().map(Literal::text).collect(Collectors.joining(", ", "(", ")"));
    }

    /** The candidates come subclass first. */
    static GuestMethod choose(
            String name, List<GuestMethod> candidates, List<Literal> arguments, GuestClasses classes) {
        Map<List<Type>, GuestMethod> overloads = new LinkedHashMap<>();
        candidates.forEach(
                method -> overloads.putIfAbsent(List.of(Type.getArgumentTypes(method.descriptor())), method));
        for (Literal.Conversion allowed : Literal.Conversion.values()) {
            List<List<Type>> fitting = overloads.keySet().stream()
                    .filter(types -> types.size() == arguments.size()
                            && IntStream.range(0, types.size())
                                    .allMatch(i -> fits(arguments.get(i), types.get(i), allowed, classes)))
                    .toList();
            for (List<Type> one : fitting) {
                if (fitting.stream().allMatch(other -> isAsSpecific(one, other, classes))) {
                    return Objects.requireNonNull(overloads.get(one));
                }
            }
            if (!fitting.isEmpty()) {
                throw new IllegalArgumentException(name + spell(arguments) + " is ambiguous: " + list(name, fitting));
            }
        }
        throw new IllegalArgumentException(name + spell(arguments) + " fits none of " + list(name, overloads.keySet()));
    }

    private static boolean fits(Literal argument, Type parameter, Literal.Conversion allowed, GuestClasses classes) {
        boolean missing = parameter.getSort() == Type.OBJECT && classes.find(parameter.getInternalName()) == null;
        return !missing && argument.fits(classes.load(parameter), allowed, classes);
    }

    private static boolean isAsSpecific(List<Type> one, List<Type> other, GuestClasses classes) {
        return IntStream.range(0, one.size())
                .allMatch(i ->
                        Literal.widens(one.get(i).getDescriptor(), other.get(i).getDescriptor())
                                || classes.load(one.get(i)).isSubtypeOf(classes.load(other.get(i))));
    }

    private static String list(String name, Collection<List<Type>> overloads) {
        return overloads.stream()
                .map(types -> types.stream()
                        .map(type -> ClassNames.lastPart(type.getClassName()))
                        .collect(Collectors.joining(", ", name + "(", ")")))
                .collect(Collectors.joining(", "));
    }

    /** Pushes the arguments and calls. */
    static void call(MethodBuilder body, int opcode, GuestMethod method, List<Literal> arguments) {
        Type[] parameters = Type.getArgumentTypes(method.descriptor());
        for (int i = 0; i < parameters.length; i++) {
            arguments.get(i).emit(body, parameters[i]);
        }
        body.call(opcode, method.owner().name(), method.name(), method.descriptor());
    }
}
