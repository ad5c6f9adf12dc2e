package dev.switchback.check.engine.search;

import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tries the shortest schedules first. It keeps whole states, so it soon runs out of room. */
final class BreadthFirstSearch<S> implements Strategy<S> {
    private final TransitionSystem<S> system;
    private final Function<State<S>, @Nullable Finding<S>> judge;
    private final long maxStates;
    private final ExactKeys<S> keys;
    private final TupleSet seen = new TupleSet();
    private Deque<State<S>> level = new ArrayDeque<>();
    private Deque<State<S>> deeper = new ArrayDeque<>();
    private int movesLeft;

    /** The judge is asked about each new state, and about each with a fault. */
    BreadthFirstSearch(
            TransitionSystem<S> system, long maxStates, int maxMoves, Function<State<S>, @Nullable Finding<S>> judge) {
        this.system = system;
        this.maxStates = maxStates;
        this.judge = judge;
        keys = new ExactKeys<>(system);
        movesLeft = maxMoves;
        level.add(system.initial());
    }

    /** Looks for any fault that a move shows. */
    BreadthFirstSearch(TransitionSystem<S> system, long maxStates) {
        this(system, maxStates, Integer.MAX_VALUE, state -> state.fault == null ? null : Finding.at(state));
    }

    @Override
    public boolean isDone() {
        return level.isEmpty() || movesLeft <= 0 || seen.size() >= maxStates;
    }

    @Override
    public @Nullable Finding<S> advance(long ticks) {
        long end = system.watchdog.ticks() + ticks;
        while (!isDone() && system.watchdog.ticks() < end) {
            State<S> state = level.remove();
            for (int move : system.moves(state)) {
                State<S> next = system.after(state, move, Schedules.ALLOWANCE);
                if (next == null || (next.fault == null && seen.add(keys.key(next)) < 0)) {
                    continue;
                }
                Finding<S> found = judge.apply(next);
                if (found != null) {
                    return found;
                }
                if (next.fault == null) {
                    deeper.add(next);
                }
            }
            if (level.isEmpty()) {
                level = deeper;
                deeper = new ArrayDeque<>();
                movesLeft--;
            }
        }
        return null;
    }
}
