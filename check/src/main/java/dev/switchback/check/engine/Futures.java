package dev.switchback.check.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a process may still do from each node of a complete, acyclic graph, and the reductions that follow from it. */
final class Futures {
    /** Stands for a value that will be overwritten before anyone reads it. */
    static final int DEAD = -1;

    private static final int NEVER_WRITTEN = -1;
    private static final int SEVERAL = -2;

    private static final class Future {
        final BitSet reads = new BitSet();
        final BitSet writes = new BitSet();

        /** The registers that it may read before it has written them. */
        final BitSet live = new BitSet();

        long[] liveWords = {};

        /** Whether it may yet begin or end an operation. */
        boolean hasEvents;
    }

    private final Names names;
    private final List<@Nullable Future> byNode = new ArrayList<>();
    private final int[] initial;

    /** For each register, the one value that is ever written to it, if there is just one. */
    private final int[] soleValue;

    private final long[] live;
    private final int[] conflicts;
    private boolean buffers;

    Futures(Names names, Node[] roots) {
        this.names = names;
        initial = new int[names.cellCount()];
        Arrays.setAll(initial, cell -> names.register(cell).initial());
        soleValue = new int[initial.length];
        Arrays.fill(soleValue, NEVER_WRITTEN);
        live = new long[(initial.length + 63) / 64];
        conflicts = new int[roots.length];
        for (Node root : roots) {
            compute(root);
        }
    }

    /** Whether any store ever waits in a buffer. If none does, TSO is sequential consistency. */
    boolean buffers() {
        return buffers;
    }

    private Future compute(Node node) {
        while (byNode.size() <= node.id) {
            byNode.add(null);
        }
        Future known = byNode.get(node.id);
        if (known != null) {
            return known;
        }
        Step step = node.step;
        Future future = new Future();
        future.hasEvents = step.begins();
        for (Edge edge = node.edges; edge != null; edge = edge.sibling) {
            Future later = compute(edge.target);
            future.reads.or(later.reads);
            future.writes.or(later.writes);
            future.live.or(later.live);
            future.hasEvents |= later.hasEvents || edge.end != null;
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
        future.liveWords = Arrays.copyOf(future.live.toLongArray(), live.length);
        byNode.set(node.id, future);
        return future;
    }

    private Future of(Node node) {
        return Objects.requireNonNull(byNode.get(node.id));
    }

    /** Fills in the value of every register, or {@link #DEAD}. */
    void liveMemory(State state, int[] cells) {
        Arrays.fill(live, 0);
        for (Node node : state.nodes) {
            long[] words = of(node).liveWords;
            for (int i = 0; i < live.length; i++) {
                live[i] |= words[i];
            }
        }
        System.arraycopy(initial, 0, cells, 0, cells.length);
        for (int at = 0; at < state.memory.length; at += 2) {
            cells[state.memory[at]] = state.memory[at + 1];
        }
        for (int cell = 0; cell < cells.length; cell++) {
            if ((live[cell >>> 6] >>> cell & 1) == 0) {
                cells[cell] = DEAD;
            }
        }
    }

    /**
     * Picks a smallest set of processes whose next steps commute with all that the others may ever do: a persistent set,
     * in Godefroid's term. Events never commute, so monitors and outcomes see every order of them. There are no cycles,
     * so no process is put off for ever. It needs empty store buffers.
     */
    int persistentSet(State state, Machine machine) {
        int processes = conflicts.length;
        int enabled = 0;
        for (int process = 0; process < processes; process++) {
            enabled |= machine.choices(state, process) > 0 ? 1 << process : 0;
            conflicts[process] = conflictsOf(state, process, machine);
        }
        int best = enabled;
        for (int seeds = enabled; seeds != 0 && Integer.bitCount(best) > 1; seeds &= seeds - 1) {
            int set = Integer.lowestOneBit(seeds);
            for (int done = 0; done != set; ) {
                int process = Integer.numberOfTrailingZeros(set & ~done);
                done |= 1 << process;
                set |= conflicts[process];
            }
            if (Integer.bitCount(set & enabled) < Integer.bitCount(best)) {
                best = set & enabled;
            }
        }
        return best;
    }

    /** The processes that may some day do something that does not commute with this one's next step. */
    private int conflictsOf(State state, int process, Machine machine) {
        Node node = state.nodes[process];
        Step step = node.step;
        int cell = step.cell();
        int current = cell == Step.NONE ? 0 : machine.read(state, process, cell);
        boolean frozen = cell == Step.NONE || current == soleValue[cell];
        boolean againstReads = !frozen && step.kind().writes();
        boolean againstWrites = !frozen && (step.kind().reads() || soleValue[cell] == SEVERAL);
        boolean againstEvents = step.begins() || mayEnd(node, current);
        int others = 0;
        for (int other = 0; other < conflicts.length; other++) {
            Future future = of(state.nodes[other]);
            if ((againstEvents && future.hasEvents)
                    || (againstReads && future.reads.get(cell))
                    || (againstWrites && future.writes.get(cell))) {
                others |= 1 << other;
            }
        }
        return others;
    }

    private boolean mayEnd(Node node, int current) {
        for (int choice = names.choices(node.step, current) - 1; choice >= 0; choice--) {
            if (Objects.requireNonNull(node.edge(names.result(node.step, current, choice))).end != null) {
                return true;
            }
        }
        return false;
    }
}
