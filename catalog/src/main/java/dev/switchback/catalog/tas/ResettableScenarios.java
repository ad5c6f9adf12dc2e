package dev.switchback.catalog.tas;

import dev.switchback.Progress;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.tas.ResettableTestAndSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * The resettable object. Each process tries to win and, if it does, resets: twice with up to two processes, else once.
 * A reset promises only release semantics, so under TSO it counts as finished once its stores have drained.
 */
public final class ResettableScenarios {
    private static final String TEST_AND_SET = "testAndSet";
    private static final String RESET = "reset";

    private ResettableScenarios() {}

    /** Gives the object on registers, and the biased one from each of its two modes. */
    public static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "tas-resettable",
                        "ResettableTestAndSet.create(): win and reset, round after round",
                        2,
                        processes -> rounds(processes, ResettableTestAndSet::create)),
                Entry.of(
                        "tas-resettable-biased",
                        "ResettableTestAndSet.biased(), biased to p0: reopening, revocation and a new grant",
                        2,
                        processes -> rounds(processes, ResettableTestAndSet::biased)
                                .setting("bias.streak", 1)
                                .prepare(0, ResettableScenarios::winAndReset)),
                Entry.of(
                        "tas-resettable-unbiased",
                        "ResettableTestAndSet.biased(), before its first grant",
                        2,
                        processes ->
                                rounds(processes, ResettableTestAndSet::biased).setting("bias.streak", 1)));
    }

    private static Scenario<ResettableTestAndSet> rounds(int processes, Supplier<ResettableTestAndSet> object) {
        int rounds = processes <= 2 ? 2 : 1;
        return Scenario.of("rounds", processes, object, (ResettableTestAndSet shared, Caller caller) -> {
                    for (int round = 0; round < rounds; round++) {
                        if (caller.call(TEST_AND_SET, shared::testAndSet)) {
                            caller.release(RESET, shared::reset);
                        }
                    }
                })
                .linearizable(false, ResettableScenarios::specification)
                .progress(Progress.WAIT_FREE);
    }

    private static void winAndReset(ResettableTestAndSet shared) {
        if (!shared.testAndSet()) {
            throw new AssertionError("a lone caller lost");
        }
        shared.reset();
    }

    private static Effect<Boolean, Object> specification(Boolean taken, String request) {
        return request.equals(RESET) ? new Effect<>(false, Caller.DONE) : new Effect<>(true, !taken);
    }
}
