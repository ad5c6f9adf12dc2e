package dev.switchback.catalog.tas;

import dev.switchback.Progress;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import dev.switchback.tas.ResettableTestAndSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * The resettable object. In each round a process tries to win and, if it does, resets. A reset promises only release
 * semantics, so under TSO it counts as finished once its stores have drained.
 */
public final class ResettableScenarios {
    private static final String TEST_AND_SET = "testAndSet";
    private static final String RESET = "reset";
    private static final String WRONG_RESET = "wrongReset";

    private ResettableScenarios() {}

    /** Gives the object on registers, and the biased one from each of its two modes. */
    public static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "tas-resettable",
                        "ResettableTestAndSet.create(): win and reset, round after round",
                        2,
                        n -> scenario(n, ResettableTestAndSet::create, rounds(n))),
                Entry.of(
                        "tas-resettable-biased",
                        "ResettableTestAndSet.biased(), biased to p0: reopening, revocation, a new grant",
                        2,
                        n -> biased(n, rounds(n))),
                Entry.of(
                        "tas-resettable-unbiased",
                        "ResettableTestAndSet.biased(), before its first grant",
                        2,
                        n -> scenario(n, ResettableTestAndSet::biased, rounds(n))),
                Entry.of(
                        "tas-resettable-misused",
                        "the biased object under any calls in any order: a wrong reset is refused, a holder loses",
                        2,
                        n -> biased(n, anyCalls(n))));
    }

    private static Scenario<ResettableTestAndSet> scenario(
            int processes, Supplier<ResettableTestAndSet> object, Script<ResettableTestAndSet> script) {
        return Scenario.of("resettable", processes, object, script)
                .setting("bias.streak", 1)
                .linearizable(false, ResettableScenarios::specification)
                .progress(Progress.WAIT_FREE);
    }

    private static Scenario<ResettableTestAndSet> biased(int processes, Script<ResettableTestAndSet> script) {
        return scenario(processes, ResettableTestAndSet::biased, script).prepare(0, shared -> {
            if (!shared.testAndSet()) {
                throw new AssertionError("a lone caller lost");
            }
            shared.reset();
        });
    }

    /** Process 0 plays two rounds. So does the other if there are two; of more, each plays one. */
    private static Script<ResettableTestAndSet> rounds(int processes) {
        return (shared, caller) -> {
            round(shared, caller);
            if (caller.id() == 0 || processes == 2) {
                round(shared, caller);
            }
        };
    }

    /** Process 0, the owner, makes four calls. The other makes three if there are two; of more, each makes two. */
    private static Script<ResettableTestAndSet> anyCalls(int processes) {
        return (shared, caller) -> {
            boolean holds = false;
            for (int left = caller.id() == 0 ? 4 : processes == 2 ? 3 : 2; left > 0; left--) {
                if (caller.choose(List.of(TEST_AND_SET, RESET)).equals(TEST_AND_SET)) {
                    holds |= caller.call(TEST_AND_SET, shared::testAndSet);
                } else if (holds) {
                    caller.release(RESET, shared::reset);
                    holds = false;
                } else {
                    // Like any reset it has no fence, so it can return while an earlier one is still buffered.
                    caller.release(WRONG_RESET, () -> wrongReset(shared));
                }
            }
        };
    }

    private static void round(ResettableTestAndSet shared, Caller caller) {
        if (caller.call(TEST_AND_SET, shared::testAndSet)) {
            caller.release(RESET, shared::reset);
        }
    }

    private static void wrongReset(ResettableTestAndSet shared) {
        try {
            shared.reset();
        } catch (IllegalStateException refused) {
            return;
        }
        throw new AssertionError("a caller that has not won this round was let reset it");
    }

    private static Effect<Boolean, Object> specification(Boolean taken, String request) {
        return switch (request) {
            case RESET -> new Effect<>(false, Caller.DONE);
            case WRONG_RESET -> new Effect<>(taken, Caller.DONE);
            default -> new Effect<>(true, !taken);
        };
    }
}
