package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.front.bytecode.program.GuestState;
import org.jspecify.annotations.Nullable;

/**
 * A search whose reduction rests on what it has seen so far, and which starts again until a pass ends up to date. That does
 * not pay for a small scenario, so the first pass reduces nothing.
 */
abstract class RestartingSearch implements Reducer<GuestState> {
    final TransitionSystem<GuestState> system;
    final ExactKeys<GuestState> exact;
    final long plainStates;
    private DepthFirstSearch<GuestState> pass;
    private boolean reduces;

    /** The first pass is given up after so many states. */
    RestartingSearch(TransitionSystem<GuestState> system, long plainStates) {
        this.system = system;
        this.plainStates = plainStates;
        exact = new ExactKeys<>(system);
        pass = new DepthFirstSearch<>(system, this);
    }

    /** Readies the reduction for a further pass. Returns the states that the pass may visit although it is out of date. */
    abstract long prepare();

    /** Whether this pass has met something that its reduction did not know. */
    abstract boolean hasLearned();

    /** Returns the first fault, or null if there is none. */
    @Nullable
    Finding<GuestState> run() {
        Finding<GuestState> found = pass.run();
        while (found == null && isOutdated()) {
            reduces = true;
            long patience = prepare();
            pass = new DepthFirstSearch<>(system, this);
            found = pass.run(patience);
        }
        return found;
    }

    /** Whether the first pass is over. */
    final boolean reduces() {
        return reduces;
    }

    /** The last pass, which has covered all states if no fault was found. */
    final DepthFirstSearch<GuestState> lastPass() {
        return pass;
    }

    @Override
    public IntList key(State<GuestState> state) {
        return exact.key(state);
    }

    @Override
    public final int processes(State<GuestState> state) {
        return exact.processes(state);
    }

    @Override
    public final boolean isOutdated() {
        return reduces ? hasLearned() : pass.states() > plainStates;
    }
}
