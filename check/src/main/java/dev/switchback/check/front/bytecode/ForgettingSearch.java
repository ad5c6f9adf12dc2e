package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.search.RandomWalks;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.program.Footprints;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A search with stale reads that leaves out of a state all that lies outside the threads' {@link Footprints}. */
final class ForgettingSearch extends RestartingSearch {
    /** Before each further pass, the random moves for each state of the first. They make most footprints complete. */
    private static final int WALKED_MOVES = 5;

    private final GuestProgram program;
    private final RandomWalks<GuestState> walks;
    private final TupleSet heaps = new TupleSet();
    private final IntList key = new IntList();
    private @Nullable Footprints footprints;

    ForgettingSearch(TransitionSystem<GuestState> system, GuestProgram program, long plainStates) {
        super(system, plainStates);
        this.program = program;
        walks = new RandomWalks<>(system);
    }

    @Override
    long prepare() {
        for (long end = walks.moves() + plainStates * WALKED_MOVES; walks.moves() < end; ) {
            walks.walk();
        }
        footprints = program.footprints();
        footprints.begin();
        return Long.MAX_VALUE; // out of date, a pass still finds the edges that the next one needs
    }

    @Override
    boolean hasLearned() {
        return Objects.requireNonNull(footprints).isOutdated();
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
}
