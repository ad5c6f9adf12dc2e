package dev.switchback.check.bytecode;

import dev.switchback.check.bytecode.program.FinalValues;
import dev.switchback.check.bytecode.program.GuestState;
import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search that joins the reads of {@link FinalValues} to the steps before them, and starts again until it ends up to
 * date. Starting again does not pay for a small scenario, so the first pass joins nothing, and shows what is replaced.
 */
final class JoiningSearch implements Reducer<GuestState> {
    private final TransitionSystem<GuestState> system;
    private final FinalValues finalValues;
    private final ExactKeys<GuestState> keys;
    private final long plainStates;
    private DepthFirstSearch<GuestState> pass;
    private boolean joins;

    /** The first pass is given up after so many states. No read may be stale: then no value would be final. */
    JoiningSearch(TransitionSystem<GuestState> system, FinalValues finalValues, long plainStates) {
        this.system = system;
        this.finalValues = finalValues;
        this.plainStates = plainStates;
        keys = new ExactKeys<>(system);
        pass = new DepthFirstSearch<>(system, this);
    }

    /** Returns the first fault, on a schedule with a move for each read, or null if there is none. */
    @Nullable
    Finding<GuestState> run() {
        Finding<GuestState> found;
        try {
            found = pass.run();
            while (found == null && isOutdated()) {
                joins = true;
                finalValues.use(true);
                pass = new DepthFirstSearch<>(system, this);
                found = pass.run(plainStates);
            }
        } finally {
            finalValues.use(false);
        }
        return found == null || !joins ? found : new Finding<>(found.shape(), separated(found.end()), found.fault());
    }

    /** The last pass, which has covered all states if no fault was found. */
    DepthFirstSearch<GuestState> lastPass() {
        return pass;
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

    @Override
    public IntList key(State<GuestState> state) {
        return keys.key(state);
    }

    @Override
    public int processes(State<GuestState> state) {
        return keys.processes(state);
    }

    @Override
    public boolean isOutdated() {
        return joins ? finalValues.isOutdated() : pass.states() > plainStates;
    }
}
