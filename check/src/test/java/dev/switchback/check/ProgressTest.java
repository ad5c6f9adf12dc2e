package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Progress;
import dev.switchback.register.Environment;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final Explorer EXPLORER = Explorer.create();

    private static final Scenario<Shared> LOCKED = Shared.scenario(
                    3, (shared, caller) -> caller.call("next", shared::lockedIncrement))
            .linearizable(0, Shared.COUNTER);

    private static final Scenario<Shared> RETRYING = Shared.scenario(
                    3, (shared, caller) -> caller.call("next", shared::casIncrement))
            .linearizable(0, Shared.COUNTER);

    @Test
    void aSpinLoopIsPassedThroughWhenNoProgressIsDeclared() {
        assertThat(LOCKED.check().stepBound()).isEmpty();
        assertThat(LOCKED.memory(Memory.TSO).check().message()).contains("can spin");
    }

    @Test
    void anObjectWithHiddenContentsIsTheSameHoweverLongItsMakerHasSpun() {
        Scenario<Shared> scenario = Shared.scenario(
                        2,
                        (shared, caller) -> caller.call("next", () -> {
                            int count = shared.lockedIncrement();
                            Shared.REF.setVolatile(shared, Duration.ofSeconds(5));
                            return count;
                        }))
                .linearizable(0, Shared.COUNTER);
        assertThat(EXPLORER.verify(scenario).verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aSpinLoopIsNeitherWaitFreeNorLockFreeNorBounded() {
        for (Scenario<Shared> scenario : List.of(
                LOCKED.progress(Progress.WAIT_FREE), LOCKED.progress(Progress.LOCK_FREE), LOCKED.stepBound(1000))) {
            Result result = EXPLORER.verify(scenario);
            assertThat(result.message()).contains("can repeat for ever", "next never returns");
            String schedule = result.story().orElseThrow().schedule();
            assertThat(schedule.split(" ", -1)).hasSizeLessThanOrEqualTo(4);
            assertThat(EXPLORER.replay(scenario, schedule).message()).isEqualTo(result.message());
        }
    }

    @Test
    void theStepBoundIsExact() {
        assertThat(RETRYING.progress(Progress.WAIT_FREE).check().stepBound()).hasValue(6);
        RETRYING.stepBound(6).check();
        assertThat(EXPLORER.verify(RETRYING.stepBound(5)).message()).contains("needs more than 5 steps");
    }

    @Test
    void aLoopThatOthersCanFeedOnlySoOftenIsCountedExactly() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 0) {
                caller.run("drain", () -> {
                    while (X.getAndSet(shared, 0) == 1) {
                        Environment.onSpinWait();
                    }
                });
            }
            for (int i = 0; i < 7 * caller.id(); i++) {
                caller.run("fill", () -> X.setVolatile(shared, 1));
            }
        });
        assertThat(scenario.progress(Progress.WAIT_FREE).check().stepBound()).hasValue(8);
    }

    @Test
    void aLoopThatGivesUpIsNotMistakenForAnEndlessOne() {
        Scenario<Shared> scenario = Shared.scenario(
                1,
                (shared, caller) -> caller.call("wait", () -> {
                    int turns = 0;
                    while (turns < 300 && X.getVolatile(shared) == 0) {
                        turns++;
                    }
                    return turns;
                }));
        assertThat(scenario.countingOutcomes().check().outcomes().orElseThrow()).contains(List.of(List.of(300)));
    }

    @Test
    void readsThatLookLikeTheLoopAfterThemKeepTheirOwnExits() {
        Scenario<Shared> scenario = Shared.scenario(
                2,
                (shared, caller) -> caller.call("op", () -> {
                    if (caller.id() == 1) {
                        X.setVolatile(shared, 1);
                        return "set";
                    }
                    for (String exit : List.of("first", "second", "third")) {
                        if (X.getVolatile(shared) == 1) {
                            return exit;
                        }
                    }
                    while (X.getVolatile(shared) == 0) {
                        Environment.onSpinWait();
                    }
                    return "later";
                }));
        assertThat(scenario.countingOutcomes().check().outcomes().orElseThrow())
                .flatMap(outcome -> outcome.get(0))
                .containsOnly("first", "second", "third", "later");
    }

    @Test
    void aDeadlockIsReportedWithThoseWhoWait() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            X.getVolatile(shared);
            Shared.INTS.get(caller.id()).setVolatile(shared, 1);
            while (Shared.INTS.get(1 - caller.id()).getVolatile(shared) == 1) {
                Environment.onSpinWait();
            }
            Shared.INTS.get(caller.id()).setVolatile(shared, 0);
        });
        Result result = EXPLORER.verify(scenario);
        assertThat(result.message()).startsWith("Deadlock").contains("p0, p1");
        assertThat(EXPLORER.replay(scenario, result.story().orElseThrow().schedule())
                        .message())
                .isEqualTo(result.message());
    }

    @Test
    void aLivelockIsFoundThoughEachProcessFinishesAlone() {
        Scenario<Shared> scenario = Shared.scenario(
                2,
                (shared, caller) -> caller.run("claim", () -> {
                    do {
                        X.setVolatile(shared, caller.id());
                    } while (X.getVolatile(shared) != caller.id());
                }));
        scenario.check();
        assertThat(EXPLORER.verify(scenario.progress(Progress.LOCK_FREE)).message())
                .contains("the last 4 moves can repeat for ever");
    }

    @Test
    void aScriptMayRetryWholeWaitFreeOperations() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            while (!caller.call("tryLock", () -> Y.compareAndSet(shared, 0, 1))) {
                Environment.onSpinWait();
            }
            caller.release("unlock", () -> Y.setRelease(shared, 0));
        });
        Scenario<Shared> checked = scenario.linearizable(false, LinearizabilityTest.LOCK)
                .progress(Progress.WAIT_FREE)
                .memory(Memory.TSO);
        assertThat(checked.check().stepBound()).hasValue(1);
        assertThat(checked.forgetful().check().stepBound()).hasValue(1);
    }

    @Test
    void eachConditionAllowsTheAbortsOfTheStrongerOnesAndNoMore() {
        BiPredicate<Shared, Integer> always = (shared, id) -> X.getVolatile(shared) == 0;
        BiPredicate<Shared, Integer> unlessOwner = (shared, id) -> id != X.getVolatile(shared);
        BiPredicate<Shared, Integer> onOverlap = (shared, id) -> {
            boolean crowded = X.getAndAdd(shared, 1) > 0;
            X.getAndAdd(shared, -1);
            return crowded;
        };
        BiPredicate<Shared, Integer> onInterleaving = (shared, id) -> {
            X.setVolatile(shared, id);
            return X.getVolatile(shared) != id;
        };
        assertThat(strongestKept(always)).isEqualTo(Progress.NONE);
        assertThat(strongestKept(unlessOwner)).isEqualTo(Progress.OWNER_ONLY);
        assertThat(strongestKept(onOverlap)).isEqualTo(Progress.NO_INTERVAL_CONTENTION);
        assertThat(strongestKept(onInterleaving)).isEqualTo(Progress.NO_STEP_CONTENTION);
        assertThat(strongestKept(always.negate())).isEqualTo(Progress.WAIT_FREE);
    }

    @Test
    void aBlockingStageMustNotAbort() {
        Scenario<Shared> aborts = Shared.scenario(2, (shared, caller) -> caller.call("op", () -> new Abort<>(0)));

        assertThat(EXPLORER.verify(aborts.progress(Progress.BLOCKING)).message())
                .contains("it must always commit");
    }

    private static Progress strongestKept(BiPredicate<Shared, Integer> aborts) {
        Scenario<Shared> scenario = Shared.scenario(
                2,
                (shared, caller) ->
                        caller.call("op", () -> aborts.test(shared, caller.id()) ? new Abort<>(0) : new Commit<>(0)));
        Progress kept = Progress.NONE;
        for (Progress progress : EnumSet.range(Progress.NONE, Progress.WAIT_FREE)) {
            Result result = EXPLORER.verify(scenario.progress(progress));
            if (result.verdict() == Verdict.HOLDS) {
                kept = progress;
            } else {
                assertThat(result.message()).startsWith("Progress (" + progress + ") is violated");
            }
        }
        return kept;
    }
}
