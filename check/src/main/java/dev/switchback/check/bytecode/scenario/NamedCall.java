package dev.switchback.check.bytecode.scenario;

import dev.switchback.check.bytecode.loading.GuestClass;
import dev.switchback.check.bytecode.loading.GuestClasses;
import dev.switchback.check.bytecode.loading.GuestMethod;
import dev.switchback.check.bytecode.loading.MethodBuilder;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A call of a method by its name. */
record NamedCall(String name, List<Literal> arguments) implements Call {
    @Override
    public String label(GuestClasses classes) {
        return name + Overloads.spell(arguments);
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        List<GuestMethod> methods = Objects.requireNonNull(target).supertypes().stream()
                .flatMap(type -> type.declaredMethods().values().stream())
                .filter(method -> !method.name().startsWith("<")
                        && !method.has(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_PRIVATE)
                        && (method.has(Opcodes.ACC_PUBLIC) || !method.owner().isJdk())
                        && !(method.has(Opcodes.ACC_STATIC) && method.owner().has(Opcodes.ACC_INTERFACE)))
                .toList();
        List<GuestMethod> named =
                methods.stream().filter(method -> method.name().equals(name)).toList();
        if (named.isEmpty()) {
            throw new IllegalArgumentException(target + " has no method '" + name + "'"
                    + Spelling.suggest(name, methods.stream().map(GuestMethod::name), UnaryOperator.identity()));
        }
        GuestMethod method = Overloads.choose(name, named, arguments, classes);
        boolean isStatic = method.has(Opcodes.ACC_STATIC);
        if (!isStatic) {
            body.parameter(0);
        }
        Overloads.call(body, isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL, method, arguments);
        return Type.getReturnType(method.descriptor());
    }
}
