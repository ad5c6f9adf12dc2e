package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.Code;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call of a method by its name. With a class in front, it is a static method of that class. */
record NamedCall(String name, List<Argument> arguments) implements ScriptedCall {
    @Override
    public String label(GuestClasses classes) {
        return name + Overloads.spell(arguments);
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        GuestMethod method = resolve(classes, target);
        boolean isStatic = method.has(Opcodes.ACC_STATIC);
        if (!isStatic) {
            body.parameter(0);
        }
        Overloads.call(body, isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL, method, arguments, classes);
        return Type.getReturnType(method.descriptor());
    }

    GuestMethod resolve(GuestClasses classes, @Nullable GuestClass target) {
        int dot = name.lastIndexOf('.');
        GuestClass owner = dot < 0 ? Objects.requireNonNull(target) : ClassNames.find(name.substring(0, dot), classes);
        if (owner == null) {
            throw new IllegalArgumentException(
                    "there is no class '" + name.substring(0, dot) + "' in the JDK or on the class path");
        }
        String simple = name.substring(dot + 1);
        List<GuestMethod> methods = owner.supertypes().stream()
                .flatMap(type -> type.declaredMethods().values().stream())
                .filter(method -> !method.name().startsWith("<")
                        && !method.has(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_PRIVATE)
                        && (method.has(Opcodes.ACC_PUBLIC) || !method.owner().isJdk())
                        && (dot < 0 || method.has(Opcodes.ACC_STATIC))
                        && !(method.has(Opcodes.ACC_STATIC)
                                && method.owner().has(Opcodes.ACC_INTERFACE)
                                && method.owner() != owner))
                .toList();
        List<GuestMethod> named = methods.stream()
                .filter(method -> method.name().equals(simple) && (classes.isReleased() || !isBridged(method, owner)))
                .toList();
        if (named.isEmpty()) {
            throw new IllegalArgumentException(owner + " has no " + (dot < 0 ? "" : "static ") + "method '" + simple
                    + "'"
                    + Spelling.suggest(simple, methods.stream().map(GuestMethod::name), UnaryOperator.identity()));
        }
        return Overloads.choose(simple, named, arguments, classes);
    }

    /** Whether the class overrides a generic method with narrower parameters, so that only a bridge is left of it. */
    private static boolean isBridged(GuestMethod method, GuestClass target) {
        if (method.has(Opcodes.ACC_STATIC)) {
            return false;
        }
        GuestMethod selected = target.select(method);
        if (!selected.has(Opcodes.ACC_BRIDGE) || selected.has(Opcodes.ACC_ABSTRACT)) {
            return false;
        }
        Code code = selected.code();
        return IntStream.range(0, code.size())
                .mapToObj(code::instruction)
                .anyMatch(instruction -> instruction instanceof MethodInsnNode call
                        && call.name.equals(method.name())
                        && !Arrays.equals(
                                Type.getArgumentTypes(call.desc), Type.getArgumentTypes(method.descriptor())));
    }
}
