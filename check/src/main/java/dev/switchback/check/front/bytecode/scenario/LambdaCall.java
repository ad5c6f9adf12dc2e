package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.Code;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A call that a test gave as a serializable lambda or method reference, which tells what method it stands for. */
public final class LambdaCall implements ScriptedCall {
    private final SerializedLambda lambda;
    private final Handle method;
    private final List<Literal> captured = new ArrayList<>();

    /**
     * Looks inside a lambda. It is not run.
     *
     * @throws IllegalArgumentException if it is none, or captures what cannot be copied into the guest
     */
    public LambdaCall(Serializable function) {
        lambda = describe(function);
        method = new Handle(
                lambda.getImplMethodKind(),
                lambda.getImplClass(),
                lambda.getImplMethodName(),
                lambda.getImplMethodSignature(),
                false);
        for (int i = 0; i < lambda.getCapturedArgCount(); i++) {
            captured.add(literal(lambda.getCapturedArg(i)));
        }
    }

    /** A stream asks the lambda for its serial form, which needs no access to its module. */
    private static SerializedLambda describe(Serializable function) {
        List<Object> seen = new ArrayList<>();
        try (ObjectOutputStream stream = new ObjectOutputStream(OutputStream.nullOutputStream()) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object object) {
                seen.add(object);
                return "";
            }
        }) {
            stream.writeObject(function);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        if (seen.get(0) instanceof SerializedLambda form) {
            return form;
        }
        throw new IllegalArgumentException("expected a lambda or a method reference, not a "
                + function.getClass().getName());
    }

    private static Literal literal(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return new Literal(constant.name(), constant);
        }
        if (Literal.canSpell(value)) {
            return new Literal(
                    value instanceof String ? "\"" + value + "\"" : String.valueOf(value),
                    Objects.requireNonNullElse(value, Null.VALUE));
        }
        throw new IllegalArgumentException(
                "a lambda captures a "
                        + Objects.requireNonNull(value).getClass().getName()
                        + ", but only primitives, strings and enum constants can be captured; make other objects inside the lambda");
    }

    @Override
    public Type emit(MethodBuilder body, GuestClasses classes, @Nullable GuestClass target) {
        List<Type> operands = MethodBuilder.operands(method);
        if (method.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            body.create(method.getOwner());
        }
        for (int i = 0; i < captured.size(); i++) {
            Object value = captured.get(i).value();
            HostValues.emit(body, value == Null.VALUE ? null : value, operands.get(i));
        }
        if (target != null) {
            body.convert(body.parameter(0), operands.get(captured.size()));
        }
        body.call(method);
        if (lambda.getFunctionalInterfaceMethodSignature().endsWith(")V")) {
            body.convert(MethodBuilder.result(method), Type.VOID_TYPE);
            return Type.VOID_TYPE;
        }
        return MethodBuilder.result(method);
    }

    /** A lambda goes by the last method that it calls, with its arguments if they are constants. */
    @Override
    public String label(GuestClasses classes) {
        if (!method.getName().startsWith("lambda$")) {
            return name(method.getOwner(), method.getName()) + "()";
        }
        Code code = classes.load(method.getOwner())
                .method(method.getName() + method.getDesc())
                .code();
        List<String> constants = new ArrayList<>();
        String label = "call()";
        for (int pc = 0; pc < code.size(); pc++) {
            if (code.instruction(pc) instanceof MethodInsnNode call) {
                if (MethodBuilder.unboxed(call.owner) == null) {
                    boolean known = constants.size() == Type.getArgumentCount(call.desc);
                    label = name(call.owner, call.name) + "(" + (known ? String.join(", ", constants) : "...") + ")";
                    constants.add("...");
                }
            } else {
                constant(code.instruction(pc)).ifPresent(constants::add);
            }
        }
        return label;
    }

    private static String name(String owner, String name) {
        return name.equals("<init>") ? ClassNames.lastPart(owner.replace('/', '.')) : name;
    }

    private Optional<String> constant(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.LCONST_1) {
            return Optional.of(
                    String.valueOf(opcode - (opcode < Opcodes.LCONST_0 ? Opcodes.ICONST_0 : Opcodes.LCONST_0)));
        }
        if (instruction instanceof VarInsnNode variable && opcode < Opcodes.ISTORE) {
            int local = 0;
            List<Type> operands = MethodBuilder.operands(method);
            for (int i = 0; i < captured.size(); local += operands.get(i++).getSize()) {
                if (local == variable.var) {
                    return Optional.of(captured.get(i).text());
                }
            }
        }
        if (instruction instanceof LdcInsnNode constant) {
            return Optional.of(constant.cst instanceof String ? "\"" + constant.cst + "\"" : constant.cst.toString());
        }
        if (instruction instanceof FieldInsnNode field && opcode == Opcodes.GETSTATIC) {
            return Optional.of(field.name);
        }
        return instruction instanceof IntInsnNode number
                ? Optional.of(String.valueOf(number.operand))
                : Optional.empty();
    }
}
