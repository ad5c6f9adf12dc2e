package dev.switchback.check.engine.search;

import dev.switchback.check.engine.limit.Scope;
import dev.switchback.check.engine.limit.Watchdog;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A front end's way to the strategies: it searches whatever {@link Scope} the watchdog has. */
public final class Strategies {
    private static final long FIRST_TURN = 20_000;

    /** Random runs find soon what they find at all, so after this many ticks their turns are shorter. */
    private static final long EVEN_TURNS = 2_000_000;

    private static final int SHORT_STATES = 200_000;

    private Strategies() {}

    /**
     * Returns a fault, or null if the scope has none. The front end then answers as for a proof, and the {@code Portfolio}
     * knows whether it is one.
     *
     * @param exhaustive the front end's search of all schedules, with its reductions
     */
    public static <S> @Nullable Finding<S> search(
            TransitionSystem<S> system, Supplier<@Nullable Finding<S>> exhaustive) {
        Watchdog watchdog = system.watchdog;
        Scope scope = watchdog.scope();
        if (!scope.isBounded()) {
            return exhaustive.get();
        }
        Strategy<S> bounded = new BoundedSearch<>(system, scope.preemptions());
        Strategy<S> random = new RandomRuns<>(system, scope.seed() * 31 + scope.preemptions());
        Strategy<S> shortest =
                new BreadthFirstSearch<>(system, scope.samples() && scope.preemptions() == 0 ? SHORT_STATES / 10 : 0);
        Finding<S> found = null;
        for (long turn = FIRST_TURN; found == null && !bounded.isDone(); turn += turn / 8) {
            found = bounded.advance(turn);
            long share = watchdog.ticks() < EVEN_TURNS ? turn : turn / 4;
            if (found == null && scope.samples() && !bounded.isDone()) {
                found = shortest.advance(share);
                found = found != null ? found : random.advance(share);
            }
        }
        return found;
    }

    /** A breadth-first look for a fault, for when no search can be complete. It proves nothing if it finds none. */
    public static <S> @Nullable Finding<S> amongTheShortest(TransitionSystem<S> system, BooleanSupplier givesUp) {
        Strategy<S> shortest = new BreadthFirstSearch<>(system, SHORT_STATES);
        Finding<S> found = null;
        while (found == null && !shortest.isDone() && !givesUp.getAsBoolean()) {
            found = shortest.advance(1);
        }
        return found;
    }
}
