package dev.switchback.agent.explored;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One step taken out of the protocol. Each names a class, a method, and the member whose uses in it are changed. */
@SuppressWarnings("ImmutableEnumChecker")
enum Mutant {
    NONE("", "", ""),
    NO_HEAVY_FENCE("Fences", "heavy", ""),
    NO_LOOK_AT_THE_TENURE("Monitors", "enter", "phase", Opcodes.POP, Opcodes.ICONST_0),
    NO_LOOK_AT_THE_FRAME("Visits", "revoke", "held", Opcodes.POP, Opcodes.ICONST_0),
    NO_SETTLE_IN_A_CALLER("Caller", "next", "settle", Opcodes.POP),
    NO_SETTLE_IN_A_SUPERCLASS("Counter", "nextInherited", "settle", Opcodes.POP),
    NO_SETTLE_AFTER_A_WAIT("Waits", "await", "settle", Opcodes.POP2),
    NO_WAKE_UP_AT_THE_FIRST_WAIT("Waits", "awaitFromBiasedFrame", "notifyAll", Opcodes.POP),
    NO_COUNT_OF_VISITORS("Waits", "wake", "visitors", Opcodes.POP, Opcodes.ICONST_0),
    EXIT_IS_NO_RELEASE("Grant", "release", "putBooleanRelease");

    private final String type;
    private final String method;
    private final String member;
    private final int[] instead;

    Mutant(String type, String method, String member, int... instead) {
        this.type = type;
        this.method = method;
        this.member = member;
        this.instead = instead;
    }

    /** Returns whether the class was changed. */
    boolean apply(ClassNode node) {
        boolean changed = false;
        for (MethodNode candidate : node.methods) {
            for (AbstractInsnNode use : candidate.instructions.toArray()) {
                if (this == NO_HEAVY_FENCE) {
                    changed |= dropHeavyFence(use);
                } else if (node.name.endsWith("/" + type) && candidate.name.equals(method) && names(use)) {
                    replace(candidate.instructions, use);
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** The explorer knows the fence by its name, so its callers get the light half in its place. */
    private boolean dropHeavyFence(AbstractInsnNode use) {
        if (use instanceof MethodInsnNode call
                && call.owner.endsWith("/" + type)
                && (call.name + call.desc).equals(method + "()V")) {
            call.name = "light";
            return true;
        }
        return false;
    }

    private boolean names(AbstractInsnNode use) {
        return use instanceof MethodInsnNode call
                ? call.name.equals(member)
                : use instanceof FieldInsnNode field && field.name.equals(member);
    }

    private void replace(InsnList code, AbstractInsnNode use) {
        if (this == EXIT_IS_NO_RELEASE) {
            ((MethodInsnNode) use).name = "putBooleanOpaque";
            return;
        }
        for (int opcode : instead) {
            code.insertBefore(use, new InsnNode(opcode));
        }
        code.remove(use);
    }
}
