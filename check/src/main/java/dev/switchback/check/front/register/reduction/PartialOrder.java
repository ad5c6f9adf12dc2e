package dev.switchback.check.front.register.reduction;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.observe.Access.Mode;

/**
 * Picks, in each state, a smallest set of processes whose next moves commute with all that the others may ever do: a
 * persistent set, in Godefroid's term. A process and its store buffer go together.
 *
 * <p>Events never commute, so monitors and outcomes see every order of them. Every cycle has a fold, and a fold brings in
 * everyone, so no process is put off for ever.
 */
final class PartialOrder {
    private final TransitionSystem<RegisterState> system;
    private final SymbolTable symbols;
    private final Footprints footprints;
    private final int everyone;
    private final int[] conflicts;
    private final Footprints.RegisterFootprint[] ahead;

    PartialOrder(TransitionSystem<RegisterState> system, SymbolTable symbols, Footprints footprints) {
        this.system = system;
        this.footprints = footprints;
        this.symbols = symbols;
        everyone = (1 << system.processes) - 1;
        conflicts = new int[system.processes];
        ahead = new Footprints.RegisterFootprint[system.processes];
    }

    int persistentSet(State<RegisterState> state) {
        if (system.contention.isUndecided(state)) {
            return everyone; // the order of any two steps may decide whether there is contention
        }
        int enabled = 0;
        for (int process = 0; process < ahead.length; process++) {
            ahead[process] = footprints.of(state.program.node(process));
            enabled |= state.memory.canFlush(process) || system.choices(state, process) > 0 ? 1 << process : 0;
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
    private int ofStep(State<RegisterState> state, int process) {
        Node node = state.program.node(process);
        Step step = node.step;
        if (step.kind() != Step.Kind.HEAVY_END && state.memory.options(process, node.action.instruction()) == 0) {
            return 0; // only its own flushes can enable it
        }
        if (step.kind() == Step.Kind.HEAVY || step.kind() == Step.Kind.HEAVY_END) {
            return everyone;
        }
        boolean event = step.begins();
        int current = system.read(state, process, node.action.instruction(), 0);
        for (int choice = symbols.choices(step, current) - 1; choice >= 0; choice--) {
            Edge edge = node.edge(symbols.result(step, current, choice));
            if (edge == null || edge.folds) {
                return everyone;
            }
            event |= edge.end != null;
        }
        int others = event ? withEvents(state) : 0;
        if (step.kind() == Step.Kind.WRITE && step.mode() != Mode.VOLATILE) {
            return others | withHeavyFences();
        }
        if (step.cell() == Step.NONE) {
            return others;
        }
        return others
                | touching(state, step.cell(), step.kind().reads(), step.kind().writes(), step.value());
    }

    private int ofFlush(State<RegisterState> state, int process) {
        if (!state.memory.canFlush(process)) {
            return 0;
        }
        MemoryState.Store oldest = state.memory.waiting(process).get(0);
        return touching(state, oldest.location(), false, true, oldest.value())
                | withHeavyFences()
                | (oldest.releases() > 0 ? withEvents(state) : 0);
    }

    /** Writes of a register's only value commute with each other, and once it holds that value, with reads too. */
    private int touching(State<RegisterState> state, int cell, boolean reads, boolean writes, int value) {
        if (footprints.writesOnly(cell, system.program.load(state.program, cell))) {
            return 0;
        }
        boolean againstWrites = reads || !footprints.writesOnly(cell, value);
        int others = 0;
        for (int other = 0; other < ahead.length; other++) {
            if ((writes && ahead[other].reads.get(cell))
                    || (againstWrites && (ahead[other].writes.get(cell) || willStore(state.memory, other, cell)))) {
                others |= 1 << other;
            }
        }
        return others;
    }

    private int withEvents(State<RegisterState> state) {
        int others = 0;
        for (int other = 0; other < ahead.length; other++) {
            others |= ahead[other].events || willRelease(state.memory, other) ? 1 << other : 0;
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

    private static boolean willStore(MemoryState memory, int process, int cell) {
        if (memory.canFlush(process)) {
            for (MemoryState.Store store : memory.waiting(process)) {
                if (store.location() == cell) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean willRelease(MemoryState memory, int process) {
        if (memory.canFlush(process)) {
            for (MemoryState.Store store : memory.waiting(process)) {
                if (store.releases() > 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
