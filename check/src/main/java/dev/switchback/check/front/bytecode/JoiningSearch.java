package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.bytecode.program.FinalValues;
import dev.switchback.check.front.bytecode.program.GuestState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search that joins the reads of {@link FinalValues} to the steps before them. The first pass shows what is replaced. */
final class JoiningSearch extends RestartingSearch {
    private final FinalValues finalValues;

    /** No read may be stale: then no value would be final. */
    JoiningSearch(TransitionSystem<GuestState> system, FinalValues finalValues, long plainStates) {
        super(system, plainStates);
        this.finalValues = finalValues;
    }

    @Override
    long prepare() {
        finalValues.use(true);
        return plainStates;
    }

    @Override
    boolean hasLearned() {
        return finalValues.isOutdated();
    }

    /** The fault's schedule has a move for each read. */
    @Override
    @Nullable
    Finding<GuestState> run() {
        Finding<GuestState> found;
        try {
            found = super.run();
        } finally {
            finalValues.use(false);
        }
        return found == null || !reduces()
                ? found
                : new Finding<>(found.shape(), separated(found.end()), found.fault());
    }

    private State<GuestState> separated(State<GuestState> end) {
        List<State<GuestState>> path = end.path();
        State<GuestState> state = path.get(0);
        for (State<GuestState> joined : path.subList(1, path.size())) {
            int thread = Moves.process(joined.move);
            state = system.after(state, joined.move);
            while (!state.program.node(thread).isLike(joined.program.node(thread))) {
                state = system.after(state, Moves.step(thread, 0));
            }
        }
        return state;
    }
}
