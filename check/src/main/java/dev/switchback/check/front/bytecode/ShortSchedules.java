package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A breadth-first look for a fault, for when no search can be complete. It proves nothing if it finds none. */
final class ShortSchedules {
    private static final int MAX_STATES = 200_000;

    /** Each may have taken the interpreter millions of instructions. */
    private static final int MAX_FAILURES = 10;

    private ShortSchedules() {}

    static Optional<Finding<GuestState>> findFault(TransitionSystem<GuestState> system, GuestProgram program) {
        program.tolerateFailures();
        ExactKeys<GuestState> keys = new ExactKeys<>(system);
        TupleSet seen = new TupleSet();
        Deque<State<GuestState>> frontier = new ArrayDeque<>(List.of(system.initial()));
        while (!frontier.isEmpty() && seen.size() < MAX_STATES && program.failures() < MAX_FAILURES) {
            State<GuestState> state = frontier.remove();
            for (int move : system.moves(state)) {
                State<GuestState> next = system.after(state, move);
                if (next.fault != null) {
                    return Optional.of(Finding.at(next));
                }
                if (seen.add(keys.key(next)) > 0) {
                    frontier.add(next);
                }
            }
        }
        return Optional.empty();
    }
}
