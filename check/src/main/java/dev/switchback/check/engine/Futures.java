package dev.switchback.check.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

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

        /** Whether nothing is known, because the node is newer than the atlas. */
        boolean unknown;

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
    private final Future unknown = new Future();

    /** For each register, the one value that is ever written to it, if there is just one. */
    private final int[] soleValue;

    private boolean buffers;

    Futures(Atlas atlas, int cells) {
        this.atlas = atlas;
        unknown.unknown = true;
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
        return number == Atlas.UNCHARTED ? unknown : byClass[number];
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
            Future future = of(node);
            if (future.unknown || future.live.get(cell)) {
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
            Future later = of(edge.target);
            future.reads.or(later.reads);
            future.writes.or(later.writes);
            future.live.or(later.live);
            future.events |= later.events || edge.end != null;
            future.heavyFence |= later.heavyFence;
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
