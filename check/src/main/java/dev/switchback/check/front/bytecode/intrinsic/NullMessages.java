package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Origin;
import dev.switchback.check.front.bytecode.vm.Position;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The message of a null dereference. It is the part of HotSpot's that says what failed, which is all that HotSpot gives
 * when it cannot tell where the null came from.
 */
final class NullMessages {
    /** By the opcode of a load or a store, from that for ints on. */
    private static final List<String> ELEMENTS =
            List.of("int", "long", "float", "double", "object", "byte/boolean", "char", "short");

    private NullMessages() {}

    static Object of(IntrinsicCall call) {
        if (!(call.object(0).payload() instanceof Origin origin)
                || !origin.raisedByTheJvm()
                || origin.stack().isEmpty()) {
            return call.object(0).peek("detailMessage");
        }
        Position at = origin.stack().get(0);
        return call.vm().heap().literal("Cannot " + action(at.method().code().instruction(at.pc())));
    }

    private static String action(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof FieldInsnNode field) {
            return (opcode == Opcodes.GETFIELD ? "read" : "assign") + " field \"" + field.name + '"';
        }
        if (instruction instanceof MethodInsnNode method) {
            return Arrays.stream(Type.getArgumentTypes(method.desc))
                    .map(NullMessages::name)
                    .collect(Collectors.joining(
                            ", ",
                            "invoke \"" + name(Type.getObjectType(method.owner)) + "." + method.name + "(",
                            ")\""));
        }
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return "load from " + ELEMENTS.get(opcode - Opcodes.IALOAD) + " array";
        }
        if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            return "store to " + ELEMENTS.get(opcode - Opcodes.IASTORE) + " array";
        }
        return switch (opcode) {
            case Opcodes.ARRAYLENGTH -> "read the array length";
            case Opcodes.ATHROW -> "throw exception";
            case Opcodes.MONITOREXIT -> "exit synchronized block";
            default -> "enter synchronized block";
        };
    }

    private static String name(Type type) {
        return type.getClassName().replaceFirst("^java\\.lang\\.(?=Object|String)", "");
    }
}
