package dev.switchback.check.engine;

import dev.switchback.check.engine.Futures.Future;

/**
 * Picks, in each state, a smallest set of processes whose next moves commute with all that the others may ever do: a
 * persistent set, in Godefroid's term. A process and its store buffer go together.
 *
 * <p>Events never commute, so monitors and outcomes see every order of them. Every cycle has a fold, and a fold brings in
 * everyone, so no process is put off for ever.
 */
final class PartialOrder {
    private final Machine machine;
    private final Names names;
    private final Futures futures;
    private final int everyone;
    private final int[] conflicts;
    private final Future[] ahead;

    PartialOrder(Machine machine, Futures futures) {
        this.machine = machine;
        this.futures = futures;
        names = machine.model.names;
        everyone = (1 << machine.processes) - 1;
        conflicts = new int[machine.processes];
        ahead = new Future[machine.processes];
    }

    int persistentSet(State state) {
        if (machine.contention.isTracked() && state.contention != Contention.CONTENDED) {
            return everyone; // the order of any two steps may decide whether there is contention
        }
        int enabled = 0;
        for (int process = 0; process < ahead.length; process++) {
            ahead[process] = futures.of(state.nodes[process]);
            enabled |= state.buffers[process].length > 0 || machine.choices(state, process) > 0 ? 1 << process : 0;
        }
        for (int process = 0; process < ahead.length; process++) {
            conflicts[process] = ofStep(state, process) | ofFlush(state, process);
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
    private int ofStep(State state, int process) {
        Node node = state.nodes[process];
        Step step = node.step;
        if (step.kind().needsEmptyBuffer() && state.buffers[process].length > 0) {
            return 0; // only its own flushes can enable it
        }
        if (step.kind() == Step.Kind.HEAVY || step.kind() == Step.Kind.HEAVY_END) {
            return everyone;
        }
        boolean event = step.begins();
        int current = step.kind().reads() ? machine.read(state, process, step.cell()) : 0;
        for (int choice = names.choices(step, current) - 1; choice >= 0; choice--) {
            Edge edge = node.edge(names.result(step, current, choice));
            if (edge == null || edge.folds) {
                return everyone;
            }
            event |= edge.end != null;
        }
        int others = event ? withEvents(state) : 0;
        if (step.kind() == Step.Kind.BUFFER) {
            return others | withHeavyFences();
        }
        if (step.cell() == Step.NONE) {
            return others;
        }
        return others
                | touching(state, step.cell(), step.kind().reads(), step.kind().writes(), step.value());
    }

    private int ofFlush(State state, int process) {
        int[] buffer = state.buffers[process];
        if (buffer.length == 0) {
            return 0;
        }
        boolean drains = buffer.length > 2 && buffer[2] == Stores.RELEASED;
        return touching(state, buffer[0], false, true, buffer[1])
                | withHeavyFences()
                | (drains ? withEvents(state) : 0);
    }

    /** Writes of a register's only value commute with each other, and once it holds that value, with reads too. */
    private int touching(State state, int cell, boolean reads, boolean writes, int value) {
        if (futures.writesOnly(
                cell, Stores.read(state.memory, cell, names.register(cell).initial()))) {
            return 0;
        }
        boolean againstWrites = reads || !futures.writesOnly(cell, value);
        int others = 0;
        for (int other = 0; other < ahead.length; other++) {
            if ((writes && ahead[other].reads.get(cell))
                    || (againstWrites && (ahead[other].writes.get(cell) || holds(state.buffers[other], cell)))) {
                others |= 1 << other;
            }
        }
        return others;
    }

    private int withEvents(State state) {
        int others = 0;
        for (int other = 0; other < ahead.length; other++) {
            others |= ahead[other].events || holds(state.buffers[other], Stores.RELEASED) ? 1 << other : 0;
        }
        return others;
    }

    private int withHeavyFences() {
        int others = 0;
        for (int other = 0; other < ahead.length; other++) {
            others |= ahead[other].heavyFence ? 1 << other : 0;
        }
        return others;
    }

    private static boolean holds(int[] buffer, int cell) {
        for (int at = 0; at < buffer.length; at += 2) {
            if (buffer[at] == cell) {
                return true;
            }
        }
        return false;
    }
}
