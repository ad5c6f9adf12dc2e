package dev.switchback.check.front.bytecode.loading;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Takes JaCoCo's probes out of an instrumented class. They write to one array from every thread, which would multiply the
 * schedules and show as data races.
 */
final class CoverageProbes {
    private static final String PREFIX = "$jacoco";

    /** A probe loads the array, an index and true, and stores. */
    private static final int PROBE_LENGTH = 4;

    private CoverageProbes() {}

    static void remove(ClassNode type) {
        boolean hadField = type.fields.removeIf(field -> field.name.startsWith(PREFIX));
        if (type.methods.removeIf(method -> method.name.startsWith(PREFIX)) || hadField) {
            type.methods.forEach(CoverageProbes::remove);
        }
    }

    /** An instrumented method begins by putting the array into a local variable that nothing else uses. */
    private static void remove(MethodNode method) {
        List<AbstractInsnNode> code = Arrays.stream(method.instructions.toArray())
                .filter(instruction -> instruction.getOpcode() >= 0)
                .toList();
        int store = 0;
        while (store < code.size() && code.get(store).getOpcode() != Opcodes.ASTORE) {
            store++;
        }
        if (store == code.size() || code.subList(0, store).stream().noneMatch(CoverageProbes::namesTheArray)) {
            return;
        }
        int array = ((VarInsnNode) code.get(store)).var;
        code.subList(0, store + 1).forEach(method.instructions::remove);
        for (int at = store + 1; at + PROBE_LENGTH <= code.size(); at++) {
            if (code.get(at) instanceof VarInsnNode load && load.getOpcode() == Opcodes.ALOAD && load.var == array) {
                code.subList(at, at + PROBE_LENGTH).forEach(method.instructions::remove);
            }
        }
    }

    private static boolean namesTheArray(AbstractInsnNode instruction) {
        return (instruction instanceof MethodInsnNode call && call.name.startsWith(PREFIX))
                || (instruction instanceof FieldInsnNode field && field.name.startsWith(PREFIX))
                || (instruction instanceof LdcInsnNode load
                        && load.cst instanceof ConstantDynamic constant
                        && constant.getName().startsWith(PREFIX));
    }
}
