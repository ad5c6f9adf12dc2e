package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;

/**
 * The verifier's types before an instruction, one for each slot: a {@code long} or a {@code double} is followed by {@code
 * TOP}. Both lists are empty in a class file that is too old to have stack map frames.
 */
record State(List<Object> locals, List<Object> stack) {
    static final State UNKNOWN = new State(List.of(), List.of());

    State withLocal(int slot, Object type) {
        List<Object> more = new ArrayList<>(locals);
        while (more.size() <= slot + (isWide(type) ? 1 : 0)) {
            more.add(Opcodes.TOP);
        }
        more.set(slot, type);
        return new State(more, stack);
    }

    State push(Object type) {
        List<Object> more = new ArrayList<>(stack);
        more.add(type);
        return new State(locals, more);
    }

    State pop(int slots) {
        return new State(locals, stack.subList(0, Math.max(0, stack.size() - slots)));
    }

    /** Returns the state at the start of a handler that catches everything. */
    State catching() {
        return new State(locals, List.of(Names.THROWABLE));
    }

    /** An object under construction is known by the label of its {@code new}, which a copy has to follow. */
    State renamed(Map<LabelNode, LabelNode> labels) {
        return new State(renamed(locals, labels), renamed(stack, labels));
    }

    private static List<Object> renamed(List<Object> types, Map<LabelNode, LabelNode> labels) {
        List<Object> copy = new ArrayList<>(types.size());
        for (Object type : types) {
            copy.add(type instanceof LabelNode label ? labels.getOrDefault(label, label) : type);
        }
        return copy;
    }

    FrameNode toFrame() {
        Object[] inLocals = oneForEachValue(locals);
        Object[] onStack = oneForEachValue(stack);
        return new FrameNode(Opcodes.F_NEW, inLocals.length, inLocals, onStack.length, onStack);
    }

    private static Object[] oneForEachValue(List<Object> slots) {
        List<Object> values = new ArrayList<>(slots.size());
        for (int slot = 0; slot < slots.size(); slot += isWide(slots.get(slot)) ? 2 : 1) {
            values.add(slots.get(slot));
        }
        return values.toArray();
    }

    private static boolean isWide(Object type) {
        return type.equals(Opcodes.LONG) || type.equals(Opcodes.DOUBLE);
    }
}
