package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.register.Environment;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinearizabilityTest {
    static final Specification<Boolean, String> LOCK = (held, request) -> switch (request) {
        case "tryLock" -> new Effect<>(true, !held);
        case "lock" -> held ? null : new Effect<>(true, Caller.DONE);
        default -> new Effect<>(false, Caller.DONE);
    };

    private static final Specification<Integer, String> FLAG =
            (value, request) -> request.equals("set") ? new Effect<>(1, Caller.DONE) : new Effect<>(value, value);

    private static Verdict verdict(Scenario<?> scenario) {
        return Explorer.create().verify(scenario).verdict();
    }

    @Test
    void aLostUpdateFailsTheCheckWithItsStory() {
        Scenario<Shared> racy = Shared.scenario(2, (shared, caller) -> caller.call("next", shared::racyIncrement))
                .linearizable(0, Shared.COUNTER);
        assertThatThrownBy(racy::check)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("test: violated", "reads x = 0", "Linearizability is violated", "Schedule:");
    }

    @Test
    void anAbortedOperationMayTakeEffectOrNotButOnlyOnce() {
        for (int added = 0; added <= 2; added++) {
            int amount = added;
            Scenario<Shared> scenario = Shared.scenario(
                    2,
                    (shared, caller) -> caller.call("next", () -> {
                        int before = X.getAndAdd(shared, caller.id() == 0 ? amount : 1);
                        return caller.id() == 0 ? new Abort<>("busy") : new Commit<>(before);
                    }));
            assertThat(verdict(scenario.linearizable(0, Shared.COUNTER)))
                    .isEqualTo(added < 2 ? Verdict.HOLDS : Verdict.VIOLATED);
        }
    }

    @Test
    void aFaultThatNeedsAProcessToStopHalfWayIsFound() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 0) {
                caller.run("set", () -> {
                    X.setVolatile(shared, 2);
                    X.setVolatile(shared, 1);
                });
            } else {
                caller.call("get", () -> X.getVolatile(shared));
            }
        });
        Story story =
                Explorer.create().verify(scenario.linearizable(0, FLAG)).story().orElseThrow();
        assertThat(story.schedule()).isEqualTo("0 1");
    }

    @Test
    void anOperationIsFinishedWhenItReturnsUnlessItIsReleaseOnly() {
        for (boolean releaseOnly : List.of(false, true)) {
            Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
                        if (caller.id() == 1) {
                            caller.call("get", () -> X.getAcquire(shared));
                        } else if (releaseOnly) {
                            caller.release("set", () -> X.setRelease(shared, 1));
                        } else {
                            caller.run("set", () -> X.setRelease(shared, 1));
                        }
                    })
                    .linearizable(0, FLAG);
            assertThat(verdict(scenario)).isEqualTo(Verdict.HOLDS);
            assertThat(verdict(scenario.memory(Memory.TSO))).isEqualTo(releaseOnly ? Verdict.HOLDS : Verdict.VIOLATED);
        }
    }

    @Test
    void aReleaseOnlyOperationMustHaveTakenEffectOnceItsStoresHaveDrained() {
        Scenario<Shared> wrongRegister = Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 0) {
                caller.release("set", () -> Y.setRelease(shared, 1));
            } else {
                caller.call("get", () -> X.getAcquire(shared));
            }
        });
        Result result =
                Explorer.create().verify(wrongRegister.linearizable(0, FLAG).memory(Memory.TSO));
        assertThat(result.story().orElseThrow().schedule()).isEqualTo("0 f0 1");
    }

    @Test
    void aSpecificationCanMakeARequestWait() {
        Scenario<Shared> lock = Shared.scenario(3, (shared, caller) -> {
                    caller.run("lock", () -> {
                        while (!Y.compareAndSet(shared, 0, 1)) {
                            Environment.onSpinWait();
                        }
                    });
                    caller.release("unlock", () -> Y.setRelease(shared, 0));
                })
                .linearizable(false, LOCK)
                .memory(Memory.TSO);
        lock.check();
        assertThat(Explorer.create()
                        .verify(lock.mutate(Mutation.splitAtomic("y")))
                        .message())
                .contains("lock returns done", "cannot take effect");
    }
}
