package dev.switchback.check.engine.search;

import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state once. The stack holds real states, so it is always a real schedule; a {@link Reducer} acts only on
 * the keys and on the choice of processes.
 *
 * <p>Tarjan's algorithm rides along, with a state's address as its index. An edge lies on a cycle if its target's
 * component is still open, and a component that nothing leaves is a deadlock unless everyone in it has finished. A
 * spurious step is no edge of that graph: its target becomes a new root.
 */
public final class DepthFirstSearch<S> {

    private static final int EXHAUSTED = -1;

    private static final class Frame<S> {
        final State<S> state;
        final int address;
        int lowest;
        boolean escapes;

        /** The processes still to be tried; how far the first of them has been, and how many choices it has. */
        int processes;

        /** Those of them to try before the others. */
        final int first;

        int option;
        int choices;

        Frame(State<S> state, int address, int processes, int first) {
            this.first = first;
            this.state = state;
            this.address = address;
            this.processes = processes;
            lowest = address;
        }
    }

    private final TransitionSystem<S> system;
    private final Reducer<S> reducer;
    private final Consumer<State<S>> listener;
    private final Liveness<S> liveness;
    private final Outcomes outcomes;
    private final VisitedStates<S> visited;
    private final Deque<Frame<S>> stack = new ArrayDeque<>();
    private final IntList open = new IntList();
    private final Deque<State<S>> roots = new ArrayDeque<>();
    private final TupleSet rootKeys = new TupleSet();
    private int rootsKept = 1 << 16;
    private boolean spins;

    public DepthFirstSearch(TransitionSystem<S> system, Reducer<S> reducer) {
        this(system, reducer, state -> {});
    }

    /** The listener hears of the state that each move reaches, new or not. */
    public DepthFirstSearch(TransitionSystem<S> system, Reducer<S> reducer, Consumer<State<S>> listener) {
        this.listener = listener;
        this.system = system;
        this.reducer = reducer;
        liveness = new Liveness<>(system);
        visited = new VisitedStates<>(reducer, system.properties);
        outcomes = new Outcomes(system.responseLists, reducer.isSymmetric());
    }

    public long states() {
        return visited.size();
    }

    /** Whether some operation can really go round a loop for ever. */
    public boolean spins() {
        return spins;
    }

    /** The vectors of responses that were reached, if the requirements ask for them. */
    public Optional<Set<List<List<Object>>>> outcomes() {
        return system.requirements.countsOutcomes() ? Optional.of(outcomes.toSet()) : Optional.empty();
    }

    /** Returns the first fault, or null if there is none. */
    public @Nullable Finding<S> run() {
        return run(0);
    }

    /** The same, but once the reducer is outdated it goes on to at most so many states. */
    public @Nullable Finding<S> run(long whenOutdated) {
        Finding<S> finding = arrive(null, system.initial());
        while (finding == null && (visited.size() < whenOutdated || !reducer.isOutdated())) {
            Frame<S> frame = stack.peek();
            if (frame != null) {
                int move = nextMove(frame);
                finding = move == EXHAUSTED ? leave(stack.pop()) : make(frame, move);
            } else if (roots.isEmpty()) {
                break;
            } else {
                finding = arrive(null, roots.pop());
            }
        }
        return finding;
    }

    /** A process's options are its flush, if it has one, and then its choices. */
    private int nextMove(Frame<S> frame) {
        while (frame.processes != 0) {
            int urgent = frame.processes & frame.first;
            int process = Integer.numberOfTrailingZeros(urgent != 0 ? urgent : frame.processes);
            int option = frame.option++;
            if (option == 0) {
                frame.choices = system.choices(frame.state, process);
                if (frame.state.memory.canFlush(process)) {
                    return Moves.flush(process);
                }
            } else if (option <= frame.choices) {
                return Moves.step(process, option - 1);
            } else {
                frame.processes &= ~(1 << process);
                frame.option = 0;
            }
        }
        return EXHAUSTED;
    }

    private @Nullable Finding<S> make(Frame<S> frame, int move) {
        State<S> moved = system.after(frame.state, move);
        reducer.moved(moved);
        listener.accept(moved);
        State<S> next = reducer.settled(moved);
        if (next.fault != null || !moved.isSpurious()) {
            return arrive(frame, next);
        }
        if (!visited.contains(next) && rootKeys.add(reducer.key(next)) > 0) {
            roots.push(next);
            if (roots.size() > rootsKept) { // each holds on to a whole schedule, and many have been reached since
                roots.removeIf(visited::contains);
                rootsKept = Math.max(rootsKept, 2 * roots.size());
            }
        }
        return null;
    }

    private @Nullable Finding<S> arrive(@Nullable Frame<S> from, State<S> state) {
        if (state.fault != null) {
            return Finding.at(state);
        }
        int address = visited.add(state);
        if (address < 0) {
            return from == null ? null : follow(from, state, -address, -address, false);
        }
        system.watchdog.visited(visited.size());
        if (system.requirements.countsOutcomes() && (from == null || state.responses != from.state.responses)) {
            outcomes.add(state.responses);
        }

        open.add(address);
        stack.push(new Frame<>(state, address, reducer.processes(state), reducer.subsumes() ? inCalls(state) : 0));
        return null;
    }

    /** Where calls overlap least the properties are strictest, and those states subsume the others only if they come first. */
    private int inCalls(State<S> state) {
        int processes = 0;
        for (int process = system.processes(state) - 1; process >= 0; process--) {
            processes |= system.program.next(state.program, process).isMidOperation() ? 1 << process : 0;
        }
        return processes;
    }

    private @Nullable Finding<S> leave(Frame<S> frame) {
        if (frame.lowest == frame.address) {
            if (!frame.escapes && !system.isFinished(frame.state) && !reducer.isOutdated()) {
                system.requireNoneHeldBack(frame.state);
                return liveness.stuck(frame.state);
            }
            while (open.size() > 0 && open.get(open.size() - 1) >= frame.address) {
                visited.close(open.removeLast());
            }
        }
        Frame<S> from = stack.peek();
        return from == null ? null : follow(from, frame.state, frame.address, frame.lowest, frame.escapes);
    }

    /** Accounts for an edge whose target has been visited. */
    private @Nullable Finding<S> follow(Frame<S> from, State<S> target, int address, int lowest, boolean escapes) {
        if (!visited.isOpen(address)) {
            from.escapes = true;
            return null;
        }
        from.lowest = Math.min(from.lowest, lowest);
        from.escapes |= escapes;
        if (!target.mayLoop()) {
            return null;
        }
        spins = true;
        return system.requirements.forbidsLoops() && !reducer.isOutdated() ? liveness.closeLoop(target, reducer) : null;
    }
}
