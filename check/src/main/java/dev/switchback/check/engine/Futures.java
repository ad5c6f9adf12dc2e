package dev.switchback.check.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a process may still do from each node of an {@link Atlas}. */
final class Futures {
    private static final int NEVER_WRITTEN = -1;
    private static final int SEVERAL = -2;

    /** All that may happen from one node on. */
    static final class Future {
        final BitSet reads = new BitSet();
        final BitSet writes = new BitSet();

        /** The registers that it may read before it has written them. */
        final BitSet live = new BitSet();

        /** Whether it may begin or end an operation. */
        boolean events;

        boolean heavyFence;

        private void include(Future other) {
            reads.or(other.reads);
            writes.or(other.writes);
            live.or(other.live);
            events |= other.events;
            heavyFence |= other.heavyFence;
        }

        /** It only ever grows, so this tells whether it has changed. */
        private int size() {
            return reads.cardinality()
                    + writes.cardinality()
                    + live.cardinality()
                    + (events ? 1 : 0)
                    + (heavyFence ? 1 : 0);
        }
    }

    private final Atlas atlas;
    private final Future[] byClass;

    /** For nodes that are newer than the atlas: the sums of the futures of each step, and of each register's steps. */
    private final Map<Object, Future> guesses = new HashMap<>();

    /** For each register, the one value that is ever written to it, if there is just one. */
    private final int[] soleValue;

    private boolean buffers;

    Futures(Atlas atlas, int cells) {
        this.atlas = atlas;
        soleValue = new int[cells];
        Arrays.fill(soleValue, NEVER_WRITTEN);
        List<Node> members = atlas.members();
        byClass = new Future[members.size()];
        Arrays.setAll(byClass, unused -> new Future());
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Node node : members) {
                grew |= extend(node);
            }
        }
    }

    Future of(Node node) {
        int number = atlas.classOf(node);
        return number == Atlas.UNCHARTED ? guess(node.step) : byClass[number];
    }

    /**
     * A pass that meets a new node is outdated, and goes on only to find more edges. So it may be wrong here, and it
     * would drown in states if it assumed the worst.
     */
    private Future guess(Step step) {
        if (guesses.isEmpty()) {
            for (Node node : atlas.members()) {
                guesses.computeIfAbsent(node.step, unused -> new Future()).include(of(node));
                guesses.computeIfAbsent(node.step.cell(), unused -> new Future())
                        .include(of(node));
            }
        }
        Future same = guesses.get(step);
        return same != null ? same : guesses.computeIfAbsent(step.cell(), unused -> new Future());
    }

    /** Whether any store ever waits in a buffer. If none does, TSO is sequential consistency. */
    boolean buffers() {
        return buffers;
    }

    /** Whether nothing but this value is ever written to a register. */
    boolean writesOnly(int cell, int value) {
        return cell < soleValue.length && soleValue[cell] == value;
    }

    /** Whether someone may read what a register holds now. */
    boolean isLive(State state, int cell) {
        for (Node node : state.nodes) {
            if (of(node).live.get(cell)) {
                return true;
            }
        }
        return false;
    }

    private boolean extend(Node node) {
        Step step = node.step;
        Future future = of(node);
        int before = future.size();
        future.events |= step.begins();
        future.heavyFence |= step.kind() == Step.Kind.HEAVY || step.kind() == Step.Kind.HEAVY_END;
        for (Edge edge = node.edges; edge != null; edge = edge.sibling) {
            future.include(of(edge.target));
            future.events |= edge.end != null;
        }
        if (step.kind().writes()) {
            future.writes.set(step.cell());
            future.live.clear(step.cell());
            boolean computed = step.kind() == Step.Kind.ADD || step.kind() == Step.Kind.ATOMIC;
            int sole = soleValue[step.cell()];
            soleValue[step.cell()] =
                    !computed && (sole == NEVER_WRITTEN || sole == step.value()) ? step.value() : SEVERAL;
        }
        if (step.kind().reads()) {
            future.reads.set(step.cell());
            future.live.set(step.cell());
        }
        buffers |= step.kind() == Step.Kind.BUFFER;
        return future.size() > before;
    }
}
