package dev.switchback.check.engine.search;

import dev.switchback.check.engine.property.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works on single schedules: replays a given one, and finds a short one for a fault. */
public final class Schedules<S> {
    /** The states that may be visited to show that the end of a shorter schedule is stuck too. */
    private static final int STUCK_STATES = 100_000;

    /** A schedule is no candidate for a shorter one if the properties spend more ticks on one of its moves. */
    static final long ALLOWANCE = 200_000;

    /** The ticks that a breadth-first search may spend for each state that it is allowed. */
    private static final long TICKS_PER_STATE = 8;

    private final TransitionSystem<S> system;
    private final Liveness<S> liveness;

    public Schedules(TransitionSystem<S> system) {
        this.system = system;
        liveness = new Liveness<>(system);
    }

    /**
     * Makes the moves, up to the first fault.
     *
     * @throws IllegalArgumentException if one is not possible
     */
    public State<S> replay(List<Integer> moves) {
        State<S> state = system.initial();
        for (int made = 0; made < moves.size() && state.fault == null; made++) {
            if (!system.isPossible(state, moves.get(made))) {
                List<Integer> possible = system.moves(state);
                throw new IllegalArgumentException("move " + (made + 1) + " of the schedule, \""
                        + Moves.print(moves.get(made)) + "\", is not possible; "
                        + (possible.isEmpty() ? "no move is left" : "these are: " + Moves.print(possible)));
            }
            state = system.after(state, moves.get(made));
            system.watchdog.visited(made + 2L);
        }
        return state;
    }

    /** What is wrong with the schedule that ends here, if anything. */
    public @Nullable Fault judge(State<S> end) {
        Finding<S> finding = end.fault != null ? Finding.at(end) : liveness.loopAtEnd(end);
        if (finding == null && liveness.isStuck(end, Liveness.TO_THE_END)) {
            finding = liveness.stuck(end);
        }
        return finding == null ? null : finding.fault();
    }

    /**
     * Finds a short schedule with the same kind of fault, and with few switches between processes. Unless the fault is an
     * endless loop, it is a shortest one if that takes a breadth-first search of no more than so many states.
     */
    public Finding<S> shorten(Finding<S> found, long states) {
        if (!system.watchdog.shortens()) {
            return found;
        }
        Finding<S> best = Shrinker.shrink(system, liveness, found);
        Finding<S> shorter = best.shape() == Finding.Shape.LOOP ? null : breadthFirst(best, states);
        best = shorter == null ? best : Shrinker.shrink(system, liveness, shorter);
        return best.shape() == Finding.Shape.STUCK ? liveness.stuck(liveness.playOut(best.end())) : best;
    }

    private @Nullable Finding<S> breadthFirst(Finding<S> known, long states) {
        boolean stuck = known.shape() == Finding.Shape.STUCK;
        Strategy<S> search =
                new BreadthFirstSearch<>(system, states, known.end().schedule().size() - 1, state -> {
                    if (state.fault != null) {
                        return !stuck && state.fault.kind() == known.fault().kind() ? Finding.at(state) : null;
                    }
                    return stuck && liveness.isStuck(state, STUCK_STATES) ? liveness.stuck(state) : null;
                });
        return search.advance(Math.max(ALLOWANCE, TICKS_PER_STATE * states));
    }
}
