package dev.switchback.check.front.register;

import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.RandomWalks;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.register.learn.Learner;
import dev.switchback.check.front.register.learn.RegisterProgram;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.check.front.register.reduction.GraphReducer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Repeats the search until a pass learns nothing new. The graphs are tiny beside the states, so each pass can afford to
 * analyse them afresh; random walks before it find most of the missing edges sooner.
 */
final class Passes {
    /** The moves that the first random walks make, and a quarter of the states that the first pass may waste. */
    private static final long FIRST_EFFORT = 500;

    /** After so many outdated passes, the next does without reductions and so cannot be outdated. */
    private static final int MAX_PASSES = 200;

    /** Once an edge takes more moves than this to find, a pass of the search finds them faster. */
    private static final int MOVES_PER_EDGE = 500;

    /** The pass that has found a fault, or else has proved that there is none. */
    record Last(
            DepthFirstSearch<RegisterState> search,
            Set<Reducer.Kind> reductions,
            @Nullable Finding<RegisterState> finding) {}

    private final TransitionSystem<RegisterState> system;
    private final RegisterProgram program;
    private final RandomWalks<RegisterState> walks;
    private boolean walksExhausted;

    Passes(TransitionSystem<RegisterState> system, RegisterProgram program) {
        this.system = system;
        this.program = program;
        walks = new RandomWalks<>(system);
    }

    /** The graphs may be complete already. The audit hears of every move of the passes. */
    Last run(Set<Reducer.Kind> reductions, boolean complete, Audit audit) {
        long effort = FIRST_EFFORT;
        long largest = effort;
        for (int passes = 1; ; passes++) {
            Set<Reducer.Kind> allowed = passes > MAX_PASSES ? Set.of() : reductions;
            Finding<RegisterState> finding = complete || allowed.isEmpty() ? null : walk(effort);
            GraphReducer reducer = new GraphReducer(system, program, complete, allowed);
            DepthFirstSearch<RegisterState> search = new DepthFirstSearch<>(system, reducer, audit::note);
            finding = finding != null ? finding : search.run(4 * largest);
            if (finding != null || !reducer.isOutdated()) {
                return new Last(search, reducer.applied(), finding);
            }
            effort = Math.max(FIRST_EFFORT, search.states());
            largest = Math.max(largest, effort);
        }
    }

    /**
     * Walks until so many moves in a row have taught the learner nothing, or until it has spent some times as many.
     * Returns a fault if it happens on one.
     */
    private @Nullable Finding<RegisterState> walk(long quietMoves) {
        if (walksExhausted) {
            return null;
        }
        Learner learner = program.learner;
        int atStart = learner.edgeCount();
        long made = 0;
        for (long quietSince = 0; made - quietSince < quietMoves && made < 8 * quietMoves; made++) {
            int known = learner.edgeCount();
            long before = walks.moves();
            State<RegisterState> end = walks.walk();
            made += walks.moves() - before;
            if (end.fault != null) {
                system.watchdog.visited(end.path().size());
                return Finding.at(end);
            }
            quietSince = learner.edgeCount() == known ? quietSince : made;
        }
        walksExhausted = learner.edgeCount() - atStart < made / MOVES_PER_EDGE;
        return null;
    }
}
