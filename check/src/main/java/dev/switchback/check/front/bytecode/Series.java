package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.ShareUsed;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Searches many scenarios in rounds, so that a large one does not stall the rest. In each round a scenario may visit so
 * many states. One that needs more waits for the next round, which allows more.
 */
final class Series {
    private static final long FIRST_SHARE = 30_000;
    private static final int GROWTH = 8;

    /** After so many scenarios that cannot be interpreted, the others are unlikely to fare better. */
    private static final int MAX_UNSUPPORTED = 50;

    private final Watchdog watchdog;
    private final Function<List<List<ScriptedCall>>, Optional<Answer.Told>> search;
    private final List<Undecided> undecided = new ArrayList<>();
    private int unsupportedScenarios;
    private long states;

    /** A scenario whose search has ended without a verdict. */
    record Undecided(List<List<ScriptedCall>> threads, Inconclusive reason) {}

    /** The function searches one scenario, and returns its violation. */
    Series(Watchdog watchdog, Function<List<List<ScriptedCall>>, Optional<Answer.Told>> search) {
        this.watchdog = watchdog;
        this.search = search;
    }

    /** Returns the first violation that is found. */
    Optional<Answer.Told> run(Iterable<List<List<ScriptedCall>>> scenarios) {
        Iterable<List<List<ScriptedCall>>> waiting = scenarios;
        for (long share = FIRST_SHARE; waiting.iterator().hasNext(); share *= GROWTH) {
            List<List<List<ScriptedCall>>> deferred = new ArrayList<>();
            for (Iterator<List<List<ScriptedCall>>> rest = waiting.iterator();
                    rest.hasNext() && unsupportedScenarios < MAX_UNSUPPORTED; ) {
                List<List<ScriptedCall>> threads = rest.next();
                watchdog.share(rest.hasNext() || !deferred.isEmpty() ? share : Long.MAX_VALUE);
                watchdog.report(0);
                try {
                    Optional<Answer.Told> violation = search.apply(threads);
                    if (violation.isPresent()) {
                        return violation;
                    }
                    states += watchdog.states();
                } catch (ShareUsed later) {
                    deferred.add(threads);
                } catch (Unsupported unsupported) {
                    unsupportedScenarios++;
                    undecided.add(new Undecided(threads, new Inconclusive(String.valueOf(unsupported.getMessage()))));
                } catch (Inconclusive reason) {
                    states += watchdog.states();
                    undecided.add(new Undecided(threads, reason));
                }
            }
            waiting = deferred;
        }
        watchdog.report(states);
        return Optional.empty();
    }

    /** The first scenario that has got no verdict. */
    Optional<Undecided> undecided() {
        return undecided.stream().findFirst();
    }
}
