package dev.switchback.check.engine;

import org.jspecify.annotations.Nullable;

/** Packs states into tuples. Two states get the same one only if they have the same future, up to renumbering. */
final class Keys {
    private final Machine machine;
    private final @Nullable Futures futures;
    private final @Nullable Symmetry symmetry;
    private final Tuples parts = new Tuples();
    private final boolean buffered;
    private final boolean counted;
    private final int[] key;
    private final int[] cells;
    private final int[] to;

    /** With futures, values that nobody will read are left out. Symmetry needs them. */
    Keys(Machine machine, @Nullable Futures futures, @Nullable Symmetry symmetry) {
        this.machine = machine;
        this.futures = futures;
        this.symmetry = symmetry;
        int processes = machine.processes;
        buffered = machine.model.plan.buffersStores();
        counted = machine.model.plan.countsOutcomes;
        key = new int[3 + processes * (1 + (buffered ? 1 : 0) + (counted ? 1 : 0))];
        cells = new int[futures == null ? 0 : machine.model.names.cellCount()];
        to = new int[processes];
        for (int process = 0; process < processes; process++) {
            to[process] = process;
        }
    }

    /** The array is overwritten by the next call. */
    int[] of(State state) {
        key[0] = state.monitor;
        key[1] = state.contention;
        if (futures == null) {
            if (state.memoryKey == 0) {
                state.memoryKey = parts.intern(state.memory);
            }
            key[2] = state.memoryKey;
        } else {
            futures.liveMemory(state, cells);
            if (symmetry != null && symmetry.sort(state, cells, to)) {
                key[0] = machine.monitors.renamed(state.monitor, to);
                key[1] = state.contention < 0 ? state.contention : to[state.contention];
            }
            key[2] = parts.intern(cells);
        }
        int width = (key.length - 3) / to.length;
        for (int process = 0; process < to.length; process++) {
            int at = 3 + to[process] * width;
            key[at++] = symmetry == null ? state.nodes[process].id : symmetry.role(state.nodes[process], process);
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
}
