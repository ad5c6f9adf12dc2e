package dev.switchback.catalog.universal;

import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import java.util.function.Supplier;

/** What the scenarios of Atom and Replicated share: a counter, and thresholds small enough to be reached. */
final class Counters {
    /** The requests. */
    enum CounterRequest {
        /** Answers with the previous count. */
        INCREMENT,
        READ,
        /** Increments, then throws an Error, which must undo the increment. Answers with {@link #FAILED}. */
        FAIL
    }

    static final int FAILED = -1;

    private Counters() {}

    /** Every update earns a bias, a round ends after two requests, and one lost race leads to an announcement. */
    static <T> Scenario<T> scenario(int processes, Supplier<T> counter, Script<T> script) {
        return tuned(Scenario.of("counter", processes, counter, script)).linearizable(0, Counters::effect);
    }

    static <T> Scenario<T> tuned(Scenario<T> scenario) {
        return Searches.shortened(scenario)
                .setting("bias.streak", 1)
                .setting("universal.round", 2)
                .setting("universal.attempts", 1)
                .setting("universal.backoff", 0)
                .forgetful();
    }

    private static Effect<Integer, Object> effect(Integer count, CounterRequest request) {
        return switch (request) {
            case INCREMENT -> new Effect<>(count + 1, count);
            case READ -> new Effect<>(count, count);
            case FAIL -> new Effect<>(count, FAILED);
        };
    }
}
