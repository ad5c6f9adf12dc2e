package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * An instruction with all that a method's tables say about it. Steps can be inserted and copied freely, and {@link Body}
 * makes the tables again. So a copy has the line and the variable names of its original, for stack traces and for the
 * messages of null pointer exceptions.
 */
final class Step {
    /**
     * An entry of the exception table.
     *
     * @param type null for one that catches everything
     */
    record Handler(LabelNode target, @Nullable String type) {
        boolean catchesAll() {
            return type == null || type.equals(Names.THROWABLE);
        }

        // A record's own two methods are linked by defining classes, which may be what is being done right now.

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Handler handler && target == handler.target && Objects.equals(type, handler.type);
        }

        @Override
        public int hashCode() {
            return target.hashCode();
        }
    }

    final List<LabelNode> labels = new ArrayList<>();

    AbstractInsnNode instruction;

    /** Has to be right wherever control arrives by a jump. */
    State before = State.UNKNOWN;

    /** In the order in which they are tried. */
    List<Handler> handlers = List.of();

    List<LocalVariableNode> variables = List.of();

    /** Zero if it is not known. */
    int line;

    /** Set on an instruction that is still to be rewritten: the object that it locks, or calls a method of. */
    @Nullable
    Operand operand;

    /** Whether a {@code monitorenter} is still to get a biased path. */
    boolean wantsBiasedPath;

    Step(AbstractInsnNode instruction) {
        this.instruction = instruction;
    }

    /** Makes a step for the same place in the source, under the same handlers. */
    Step beside(AbstractInsnNode other) {
        Step step = new Step(other);
        step.handlers = handlers;
        step.variables = variables;
        step.line = line;
        return step;
    }

    /** Makes this a place to jump to. */
    Step in(State state) {
        before = state;
        return this;
    }

    Step under(List<Handler> others) {
        handlers = others;
        return this;
    }

    LabelNode label() {
        if (labels.isEmpty()) {
            labels.add(new LabelNode());
        }
        return labels.get(0);
    }

    int opcode() {
        return instruction.getOpcode();
    }

    /** Returns the slot that this loads or stores with the given opcode, or -1. */
    int slot(int opcode) {
        return opcode() == opcode ? ((VarInsnNode) instruction).var : -1;
    }

    List<LabelNode> jumpTargets() {
        List<LabelNode> targets = new ArrayList<>();
        if (instruction instanceof JumpInsnNode jump) {
            targets.add(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            targets.addAll(table.labels);
            targets.add(table.dflt);
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            targets.addAll(lookup.labels);
            targets.add(lookup.dflt);
        }
        return targets;
    }

    boolean returns() {
        return opcode() >= Opcodes.IRETURN && opcode() <= Opcodes.RETURN;
    }

    boolean fallsThrough() {
        return switch (opcode()) {
            case Opcodes.GOTO, Opcodes.RET, Opcodes.TABLESWITCH, Opcodes.LOOKUPSWITCH, Opcodes.ATHROW -> false;
            default -> !returns();
        };
    }

    /** Compilers may leave the other instructions of a block outside its handler. */
    boolean canThrow() {
        int opcode = opcode();
        boolean harmless = opcode < Opcodes.LDC
                || (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD)
                || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE)
                || (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP)
                || (opcode >= Opcodes.IFEQ && opcode <= Opcodes.GOTO)
                || opcode == Opcodes.MONITOREXIT;
        return !harmless;
    }
}
