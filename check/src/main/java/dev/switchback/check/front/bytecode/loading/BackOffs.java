package dev.switchback.check.front.bytecode.loading;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A spin that counts its turns never comes back to the same state. If the count only chooses between ways to pause, this
 * drops it, and lets the search choose at each turn. That keeps every behaviour, and adds only other pauses.
 */
final class BackOffs {
    private static final Set<String> PAUSES = Set.of(
            "java/lang/Thread.yield",
            "java/lang/Thread.onSpinWait",
            "java/util/concurrent/locks/LockSupport.parkNanos");

    private BackOffs() {}

    static void dropCounters(ClassNode type) {
        for (MethodNode method : type.methods) {
            List<AbstractInsnNode> code = Arrays.asList(method.instructions.toArray());
            if (code.stream().anyMatch(BackOffs::isPause)) {
                code.stream()
                        .filter(IincInsnNode.class::isInstance)
                        .map(increment -> ((IincInsnNode) increment).var)
                        .distinct()
                        .forEach(counter -> drop(method, counter));
            }
        }
    }

    private static void drop(MethodNode method, int counter) {
        List<AbstractInsnNode> code = Arrays.asList(method.instructions.toArray());
        List<AbstractInsnNode> loads = code.stream()
                .filter(instruction -> uses(instruction, Opcodes.ILOAD, counter))
                .toList();
        if (loads.stream()
                .anyMatch(load ->
                        test(load, counter) == null || exits(load, counter).size() != 1)) {
            return;
        }
        loads.stream().map(load -> test(load, counter)).toList().forEach(test -> choose(method, test));
        code.stream()
                .filter(instruction -> instruction instanceof IincInsnNode increment && increment.var == counter)
                .forEach(method.instructions::remove);
    }

    private static void choose(MethodNode method, @Nullable JumpInsnNode test) {
        if (test != null) {
            InsnList choice = new InsnList();
            choice.add(new InsnNode(test.getOpcode() >= Opcodes.IF_ICMPEQ ? Opcodes.POP2 : Opcodes.POP));
            choice.add(new InsnNode(Opcodes.ICONST_2));
            choice.add(new MethodInsnNode(
                    Opcodes.INVOKESTATIC, GuestClasses.GUEST_PACKAGE + "/Primitives", "choose", "(I)I"));
            method.instructions.insertBefore(test, choice);
            test.setOpcode(Opcodes.IFNE);
        }
    }

    /** The jump that compares a loaded counter, or some of its bits, with a constant; or null if it has another use. */
    private static @Nullable JumpInsnNode test(AbstractInsnNode load, int counter) {
        int depth = 1;
        for (AbstractInsnNode at = load.getNext(); at != null; at = at.getNext()) {
            int opcode = at.getOpcode();
            if (at instanceof JumpInsnNode jump) {
                boolean unary = opcode >= Opcodes.IFEQ && opcode <= Opcodes.IFLE;
                boolean binary = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE;
                return (unary && depth == 1) || (binary && depth == 2) ? jump : null;
            }
            if (isConstant(at)) {
                depth++;
            } else if ((opcode == Opcodes.IAND || opcode == Opcodes.IREM) && depth == 2) {
                depth--;
            } else if (!(at instanceof IincInsnNode increment && increment.var == counter)) {
                return null;
            }
        }
        return null;
    }

    /** The first instructions on the ways from a load that do more than to pause and to count. */
    private static Set<AbstractInsnNode> exits(AbstractInsnNode load, int counter) {
        Set<AbstractInsnNode> exits = new HashSet<>();
        Set<AbstractInsnNode> seen = new HashSet<>();
        Deque<AbstractInsnNode> open = new ArrayDeque<>(List.of(load));
        while (!open.isEmpty()) {
            AbstractInsnNode at = open.pop();
            if (!seen.add(at)) {
                continue;
            }
            JumpInsnNode test = uses(at, Opcodes.ILOAD, counter) ? test(at, counter) : null;
            AbstractInsnNode last = test == null ? endOfPause(at, counter) : null;
            if (test != null) {
                open.addAll(List.of(test.label, test.getNext()));
            } else if (at.getOpcode() == Opcodes.GOTO) {
                open.add(((JumpInsnNode) at).label);
            } else if (last != null && last.getNext() != null) {
                open.add(last.getNext());
            } else {
                exits.add(at);
            }
        }
        return exits;
    }

    /** The last instruction of a statement that pauses for a fixed time, or changes only the counter; or else null. */
    private static @Nullable AbstractInsnNode endOfPause(AbstractInsnNode first, int counter) {
        if (first.getOpcode() < 0 || (first instanceof IincInsnNode increment && increment.var == counter)) {
            return first;
        }
        AbstractInsnNode at = first;
        while (isConstant(at) || isOfTimeUnit(at)) {
            at = at.getNext();
        }
        return isPause(at) || (at != first && uses(at, Opcodes.ISTORE, counter)) ? at : null;
    }

    private static boolean isOfTimeUnit(AbstractInsnNode instruction) {
        String unit = "java/util/concurrent/TimeUnit";
        return (instruction instanceof FieldInsnNode field && field.owner.equals(unit))
                || (instruction instanceof MethodInsnNode call
                        && call.owner.equals(unit)
                        && call.name.equals("toNanos"));
    }

    private static boolean isPause(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call && PAUSES.contains(call.owner + "." + call.name);
    }

    private static boolean isConstant(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= Opcodes.ICONST_M1 && instruction.getOpcode() <= Opcodes.LDC;
    }

    private static boolean uses(AbstractInsnNode instruction, int opcode, int local) {
        return instruction.getOpcode() == opcode && ((VarInsnNode) instruction).var == local;
    }
}
