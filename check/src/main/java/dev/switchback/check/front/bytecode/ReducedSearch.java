package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.reduce.Transactions;
import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.RandomWalks;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.program.Footprints;
import dev.switchback.check.front.bytecode.program.GuestMovers;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.program.ThreadSymmetry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The exhaustive search of compiled classes. Its reductions rest on what it has seen so far, so it starts again until a
 * pass ends up to date. That does not pay for a small scenario, so the first pass reduces nothing.
 */
final class ReducedSearch implements Reducer<GuestState> {
    /**
     * After how many states a pass is given up for one that reduces more.
     *
     * @param plain for one with {@link Transactions}, subsumption and {@link ThreadSymmetry}
     * @param remembering where reads can be stale, for one that leaves out all that lies outside the {@link Footprints}
     */
    record Thresholds(long plain, long remembering) {
        static final Thresholds USUAL = new Thresholds(2_000, 100_000);
        static final Thresholds NEVER = new Thresholds(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Before each further pass, the random moves for each state of the one before. They show most of what it will need. */
    private static final int WALKED_MOVES = 5;

    private static final int MAX_WALKED_MOVES = 500_000;

    private final TransitionSystem<GuestState> system;
    private final GuestProgram program;
    private final Thresholds thresholds;
    private final ExactKeys<GuestState> exact;
    private final GuestMovers movers;
    private final Transactions<GuestState> transactions;
    private final RandomWalks<GuestState> walks;
    private final TupleSet heaps = new TupleSet();
    private final IntList key = new IntList();
    private DepthFirstSearch<GuestState> pass;
    private boolean reduces;
    private @Nullable Footprints footprints;

    /** The first thread of each symmetry that is still to be tried. Thread 0 has built the object, which can set it apart. */
    private final Deque<Integer> symmetries = new ArrayDeque<>();

    private @Nullable ThreadSymmetry symmetry;

    ReducedSearch(TransitionSystem<GuestState> system, GuestProgram program, Thresholds thresholds, boolean symmetric) {
        if (symmetric && !system.memory.hasFences() && !system.requirements.countsOutcomes()) {
            symmetries.addAll(List.of(0, 1));
        }
        this.system = system;
        this.program = program;
        this.thresholds = thresholds;
        exact = new ExactKeys<>(system);
        movers = new GuestMovers(program, system.memory);
        transactions = new Transactions<>(system, movers);
        walks = new RandomWalks<>(system);
        pass = new DepthFirstSearch<>(system, this);
    }

    /** Returns the first fault, or null if there is none. */
    @Nullable
    Finding<GuestState> run() {
        Finding<GuestState> found = pass.run();
        while (found == null && isOutdated()) {
            long states = pass.states();
            boolean forgets = footprints != null || needsFootprints();
            pass = new DepthFirstSearch<>(system, this);
            found = walks.findFault(Math.min(MAX_WALKED_MOVES, WALKED_MOVES * states));
            reduces = true;
            symmetry = symmetryThatHolds();
            movers.begin();
            if (forgets) {
                footprints = program.footprints();
                footprints.begin();
            }
            // Out of date, a pass still finds what the next one has to know.
            found = found != null ? found : pass.run(forgets ? Long.MAX_VALUE : thresholds.plain);
        }
        return found;
    }

    Set<Kind> applied() {
        return symmetry != null ? Set.of(Kind.values()) : reduces ? Set.of(Kind.MERGING, Kind.PARTIAL_ORDER) : Set.of();
    }

    private @Nullable ThreadSymmetry symmetryThatHolds() {
        ThreadSymmetry tried = symmetry;
        while (tried == null || !tried.holds()) {
            if (symmetries.isEmpty()) {
                return null;
            }
            tried = new ThreadSymmetry(program, system, symmetries.remove());
        }
        return tried;
    }

    private boolean needsFootprints() {
        return !system.memory.readsNewest() && pass.states() > thresholds.remembering;
    }

    @Override
    public boolean isOutdated() {
        if (!reduces) {
            return pass.states() > thresholds.plain;
        }
        return (symmetry != null && !symmetry.holds())
                || movers.isOutdated()
                || (footprints == null ? needsFootprints() : footprints.isOutdated());
    }

    @Override
    public IntList key(State<GuestState> state) {
        if (symmetry != null) {
            ThreadSymmetry.Numbering standard = symmetry.standard(state.program, state.properties);
            return exact.key(standard.state(), standard.properties());
        }
        if (footprints == null) {
            return exact.key(state);
        }
        footprints.encodeLiveWrites(state.program, key.clear());
        int heap = heaps.intern(key);
        key.clear().add(state.properties).add(heap).add(state.contention);
        key.add(exact.number(state.memory.without(footprints.of(state.program))));
        for (int thread = 0; thread < system.processes; thread++) {
            key.add(state.program.node(thread).number()).add(state.responses(thread));
        }
        return key;
    }

    @Override
    public boolean subsumes() {
        return reduces;
    }

    @Override
    public State<GuestState> settled(State<GuestState> reached) {
        return reduces ? transactions.settled(reached) : reached;
    }

    @Override
    public int processes(State<GuestState> state) {
        return reduces ? transactions.processes(state) : exact.processes(state);
    }
}
