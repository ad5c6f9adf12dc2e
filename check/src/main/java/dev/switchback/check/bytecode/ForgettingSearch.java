package dev.switchback.check.bytecode;

import dev.switchback.check.bytecode.program.Footprints;
import dev.switchback.check.bytecode.program.GuestProgram;
import dev.switchback.check.bytecode.program.GuestState;
import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.RandomWalks;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import org.jspecify.annotations.Nullable;

/**
 * A search with stale reads that leaves out of a state all that lies outside the threads' {@link Footprints}, and starts
 * again until it ends up to date. That does not pay for a small scenario, so the first pass leaves nothing out.
 */
final class ForgettingSearch implements Reducer<GuestState> {
    /** Before each further pass, the random moves for each state of the first. They make most footprints complete. */
    private static final int WALKED_MOVES = 5;

    private final TransitionSystem<GuestState> system;
    private final GuestProgram program;
    private final ExactKeys<GuestState> exact;
    private final long plainStates;
    private final TupleSet heaps = new TupleSet();
    private final IntList key = new IntList();
    private DepthFirstSearch<GuestState> pass;
    private @Nullable Footprints footprints;

    /** The first pass is given up after so many states. */
    ForgettingSearch(TransitionSystem<GuestState> system, GuestProgram program, long plainStates) {
        this.system = system;
        this.program = program;
        this.plainStates = plainStates;
        exact = new ExactKeys<>(system);
        pass = new DepthFirstSearch<>(system, this);
    }

    /** Returns the first fault, or null if there is none. */
    @Nullable
    Finding<GuestState> run() {
        Finding<GuestState> found = pass.run();
        RandomWalks<GuestState> walks = new RandomWalks<>(system);
        while (found == null && isOutdated()) {
            for (long end = walks.moves() + plainStates * WALKED_MOVES; walks.moves() < end; ) {
                walks.walk();
            }
            footprints = program.footprints();
            footprints.begin();
            pass = new DepthFirstSearch<>(system, this);
            found = pass.run(Long.MAX_VALUE); // out of date, it still finds the edges that the next one needs
        }
        return found;
    }

    /** The last pass, which has covered all states if no fault was found. */
    DepthFirstSearch<GuestState> lastPass() {
        return pass;
    }

    @Override
    public IntList key(State<GuestState> state) {
        if (footprints == null) {
            return exact.key(state);
        }
        footprints.encodeLiveWrites(state.program, key.clear());
        int heap = heaps.intern(key);
        key.clear().add(heap).add(state.properties).add(state.contention);
        key.add(exact.number(state.memory.without(footprints.of(state.program))));
        for (int thread = 0; thread < system.processes; thread++) {
            key.add(state.program.node(thread).number()).add(state.responses(thread));
        }
        return key;
    }

    @Override
    public int processes(State<GuestState> state) {
        return exact.processes(state);
    }

    @Override
    public boolean isOutdated() {
        return footprints == null ? pass.states() > plainStates : footprints.isOutdated();
    }
}
