package dev.switchback.check.engine;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Packs states into tuples. Two states get the same one only if they have the same future, up to renumbering. */
final class Keys {
    private final Machine machine;
    private final @Nullable Futures futures;
    private final @Nullable Atlas atlas;
    private final @Nullable Symmetry symmetry;
    private final Tuples parts = new Tuples();
    private final BitSet doubtful = new BitSet();
    private final boolean buffered;
    private final boolean counted;
    private final int[] key;
    private final int[] to;
    private int[] live = {};

    /** Keys that tell all states apart. */
    Keys(Machine machine) {
        this(machine, null, null, null);
    }

    /** With an atlas and its futures, a node goes by its class and values that nobody will read are left out. */
    Keys(Machine machine, @Nullable Atlas atlas, @Nullable Futures futures, @Nullable Symmetry symmetry) {
        this.machine = machine;
        this.atlas = atlas;
        this.futures = futures;
        this.symmetry = symmetry;
        int processes = machine.processes;
        buffered = machine.model.plan.buffersStores();
        counted = machine.model.plan.countsOutcomes;
        key = new int[3 + processes * (1 + (buffered ? 1 : 0) + (counted ? 1 : 0))];
        to = new int[processes];
        Arrays.setAll(to, process -> process);
    }

    /** The array is overwritten by the next call. */
    int[] of(State state) {
        key[0] = state.monitor;
        key[1] = state.contention;
        if (symmetry != null) {
            key[2] = parts.intern(symmetry.sort(state, to));
            key[0] = machine.monitors.renamed(state.monitor, to);
            key[1] = state.contention < 0 ? state.contention : to[state.contention];
        } else {
            key[2] = futures == null ? parts.intern(state.memory) : liveMemory(state, futures);
        }
        int width = (key.length - 3) / to.length;
        for (int process = 0; process < to.length; process++) {
            int at = 3 + to[process] * width;
            key[at++] = symmetry == null ? number(state.nodes[process]) : symmetry.role(state.nodes[process], process);
            if (buffered) { // a process inside a heavy fence has an empty buffer
                int[] buffer = state.buffers[process];
                key[at++] = buffer.length == 0 ? -state.awaited[process] : parts.intern(buffer);
            }
            if (counted) {
                key[at] = state.responses[process];
            }
        }
        return key;
    }

    private int number(Node node) {
        int number = atlas == null ? Atlas.UNCHARTED : atlas.classOf(node);
        return number == Atlas.UNCHARTED || doubtful.get(number) ? ~node.id : number;
    }

    /**
     * Stops merging the nodes on the way to an edge that was missing. The others of their classes lack it too, and would
     * otherwise be found out one pass at a time.
     */
    void doubt(State afterNewEdge) {
        int process = Moves.process(afterNewEdge.move);
        for (State state = afterNewEdge.parent; state != null && atlas != null; state = state.parent) {
            int number = atlas.classOf(state.nodes[process]);
            if (number != Atlas.UNCHARTED) {
                doubtful.set(number);
            }
        }
    }

    private int liveMemory(State state, Futures known) {
        int[] memory = state.memory;
        if (live.length < memory.length) {
            live = new int[2 * memory.length];
        }
        int length = 0;
        for (int at = 0; at < memory.length; at += 2) {
            if (known.isLive(state, memory[at])) {
                live[length++] = memory[at];
                live[length++] = memory[at + 1];
            }
        }
        return Math.abs(parts.add(live, length));
    }
}
