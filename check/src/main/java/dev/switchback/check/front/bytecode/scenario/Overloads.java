package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Chooses among methods of one name as javac does (JLS 15.12.2). */
final class Overloads {
    private Overloads() {}

    static String spell(List<Argument> arguments) {
        return arguments.stream().map(Argument::text).collect(Collectors.joining(", ", "(", ")"));
    }

    /** The candidates come subclass first. */
    static GuestMethod choose(
            String name, List<GuestMethod> candidates, List<Argument> arguments, GuestClasses classes) {
        Map<List<Type>, GuestMethod> overloads = new LinkedHashMap<>();
        candidates.forEach(
                method -> overloads.putIfAbsent(List.of(Type.getArgumentTypes(method.descriptor())), method));
        Map<List<Type>, GuestMethod> spread = new LinkedHashMap<>();
        for (GuestMethod method : overloads.values()) {
            if (isSpread(method, arguments)) {
                spread.putIfAbsent(spreadParameters(method, arguments.size()), method);
            }
        }
        return mostSpecific(name, overloads, arguments, classes)
                .or(() -> mostSpecific(name, spread, arguments, classes))
                .orElseThrow(() -> new IllegalArgumentException(
                        name + spell(arguments) + " fits none of " + list(name, overloads.keySet())));
    }

    private static Optional<GuestMethod> mostSpecific(
            String name, Map<List<Type>, GuestMethod> overloads, List<Argument> arguments, GuestClasses classes) {
        for (Argument.Conversion allowed : Argument.Conversion.values()) {
            List<List<Type>> fitting = overloads.keySet().stream()
                    .filter(types -> types.size() == arguments.size()
                            && IntStream.range(0, types.size())
                                    .allMatch(i -> fits(arguments.get(i), types.get(i), allowed, classes)))
                    .toList();
            for (List<Type> one : fitting) {
                if (fitting.stream().allMatch(other -> isAsSpecific(one, other, classes))) {
                    return Optional.ofNullable(overloads.get(one));
                }
            }
            if (!fitting.isEmpty()) {
                throw new IllegalArgumentException(name + spell(arguments) + " is ambiguous: " + list(name, fitting));
            }
        }
        return Optional.empty();
    }

    /** Whether the last arguments go into an array. Null is the only literal that can be that array itself. */
    private static boolean isSpread(GuestMethod method, List<Argument> arguments) {
        int last = Type.getArgumentCount(method.descriptor()) - 1;
        return method.has(Opcodes.ACC_VARARGS)
                && arguments.size() >= last
                && (arguments.size() != last + 1 || !arguments.get(last).text().equals("null"));
    }

    private static List<Type> spreadParameters(GuestMethod method, int count) {
        Type[] declared = Type.getArgumentTypes(method.descriptor());
        int last = declared.length - 1;
        return IntStream.range(0, count)
                .mapToObj(i -> i < last ? declared[i] : element(declared[last]))
                .toList();
    }

    private static Type element(Type array) {
        return Type.getType(array.getDescriptor().substring(1));
    }

    private static boolean fits(Argument argument, Type parameter, Argument.Conversion allowed, GuestClasses classes) {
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
    static void call(
            MethodBuilder body, int opcode, GuestMethod method, List<Argument> arguments, GuestClasses classes) {
        Type[] parameters = Type.getArgumentTypes(method.descriptor());
        for (int i = 0; i < parameters.length; i++) {
            if (i == parameters.length - 1 && isSpread(method, arguments)) {
                emitArray(body, parameters[i], arguments.subList(i, arguments.size()), classes);
            } else {
                arguments.get(i).emit(body, parameters[i], classes);
            }
        }
        body.call(opcode, method.owner().name(), method.name(), method.descriptor());
    }

    private static void emitArray(MethodBuilder body, Type array, List<Argument> elements, GuestClasses classes) {
        body.constant(elements.size());
        body.code().visitMultiANewArrayInsn(array.getDescriptor(), 1);
        for (int i = 0; i < elements.size(); i++) {
            body.code().visitInsn(Opcodes.DUP);
            body.constant(i);
            elements.get(i).emit(body, element(array), classes);
            body.code().visitInsn(element(array).getOpcode(Opcodes.IASTORE));
        }
    }
}
