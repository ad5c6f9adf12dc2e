package dev.switchback.check.front.register;

import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.RandomWalks;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.check.front.register.run.OrderedRun;
import dev.switchback.check.front.register.run.OutsideChanges;
import dev.switchback.check.front.register.run.RunContext;
import dev.switchback.check.front.register.run.RunHeap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Tests, by running some schedules in their true order, what the graphs take for granted: that the processes share
 * nothing but registers, and that no spin loop counts its turns.
 */
final class Audit {
    private static final int RANDOM_RUNS = 6;
    private static final int MAX_WITNESSES = 2_000;
    private static final int MAX_COVERING_RUNS = 32;
    private static final int MAX_SPINS = 16;
    private static final int LONG_SPIN = 2_000;

    /** The code between two steps of a process, whichever way it came there. */
    private record Deed(int process, Step step, Step next) {
        static Deed of(State<RegisterState> after) {
            int process = Moves.process(after.move);
            Step step = Objects.requireNonNull(after.parent).program.node(process).step;
            return new Deed(process, step, after.program.node(process).step);
        }
    }

    private final TransitionSystem<RegisterState> system;
    private final RunContext context;
    private final OutsideChanges changes;
    private final BitSet edgesSeen = new BitSet();

    /** For the first deeds, and for the first loops, a state that the search reached by it. */
    private final Map<Deed, State<RegisterState>> witnesses = new LinkedHashMap<>();

    private final Map<Object, State<RegisterState>> spinning = new LinkedHashMap<>();

    /** By schedule, the ends of the runs so far. */
    private final Map<List<Integer>, State<RegisterState>> audited = new LinkedHashMap<>();

    Audit(TransitionSystem<RegisterState> system, RunContext context) {
        this.system = system;
        this.context = context;
        changes = new OutsideChanges(context.plan.ignored());
    }

    static OrderedRun runInOrder(
            RunContext context, State<RegisterState> end, OrderedRun.Purpose purpose, OutsideChanges changes) {
        return runInOrder(context, end, purpose, changes, heap -> {});
    }

    static OrderedRun runInOrder(
            RunContext context,
            State<RegisterState> end,
            OrderedRun.Purpose purpose,
            OutsideChanges changes,
            Consumer<RunHeap> atEnd) {
        List<Integer> order = end.schedule().stream()
                .filter(move -> !Moves.isFlush(move))
                .map(Moves::process)
                .toList();
        return new OrderedRun(context, order, end.program.trails(), purpose, changes, atEnd);
    }

    /** Hears of a move of the search. */
    void note(State<RegisterState> reached) {
        if (reached.transition == null) {
            return;
        }
        Edge edge = reached.program.latestEdge(Moves.process(reached.move));
        if (!edgesSeen.get(edge.id)) {
            edgesSeen.set(edge.id);
            Deed deed = Deed.of(reached);
            if (witnesses.size() < MAX_WITNESSES) {
                witnesses.putIfAbsent(deed, reached);
            }
            if (edge.folds && spinning.size() < MAX_SPINS) {
                spinning.putIfAbsent(List.of(deed.process, deed.step), reached);
            }
        }
    }

    /**
     * Runs the processes one after another in both orders, then random schedules, then some for the deeds that those have
     * missed, and a long spin in each loop. If anything changed outside registers, it repeats them all
     * with that scrambled. Returns the first run.
     */
    OrderedRun run() {
        RandomWalks<RegisterState> walks = new RandomWalks<>(system);
        State<RegisterState> inTurn = walks.inTurn(true);
        isNew(inTurn);
        OrderedRun first = runInOrder(context, inTurn, OrderedRun.Purpose.AUDIT, changes);
        if (system.processes > 1) {
            run(walks.inTurn(false));
            for (int run = 0; run < RANDOM_RUNS; run++) {
                run(walks.walk(system.initial(), 6 + 3 * run));
            }
            for (int run = 0; run < MAX_COVERING_RUNS && !witnesses.isEmpty(); run++) {
                run(walks.walk(witnesses.values().iterator().next(), 32));
            }
        }
        for (State<RegisterState> spun : spinning.values()) {
            int move = Moves.step(Moves.process(spun.move), 0);
            State<RegisterState> state = spun;
            for (int i = 0; i < LONG_SPIN && system.isPossible(state, move); i++) {
                state = system.after(state, move);
            }
            run(walks.walk(state, 8)); // strays if the turns were being counted
        }
        for (IntPredicate scrambles : splits(changes.count())) {
            for (State<RegisterState> end : audited.values()) {
                runInOrder(context, end, new OrderedRun.Purpose(false, true, scrambles), changes);
            }
        }
        return first;
    }

    /**
     * Sets of variables, by each bit of their numbers. Of any two, each is in a set without the other: a reader may look at
     * one only while the other is intact.
     */
    private static List<IntPredicate> splits(int variables) {
        List<IntPredicate> splits = new ArrayList<>();
        for (int bit = 1; bit < variables; bit *= 2) {
            int mask = bit;
            splits.add(number -> (number & mask) == 0);
            splits.add(number -> (number & mask) != 0);
        }
        return variables == 1 ? List.of(number -> true) : splits;
    }

    private void run(State<RegisterState> end) {
        if (isNew(end)) {
            runInOrder(context, end, OrderedRun.Purpose.AUDIT, changes);
        }
    }

    /** Counts a schedule and its deeds as run. Returns false if it was before. */
    private boolean isNew(State<RegisterState> end) {
        for (State<RegisterState> state : end.path()) {
            if (state.transition != null) {
                witnesses.remove(Deed.of(state));
            }
        }
        return audited.putIfAbsent(end.schedule(), end) == null;
    }

    /** The ends of the schedules that were run. */
    Collection<State<RegisterState>> ends() {
        return audited.values();
    }

    List<String> assumptions() {
        return changes.assumptions();
    }
}
