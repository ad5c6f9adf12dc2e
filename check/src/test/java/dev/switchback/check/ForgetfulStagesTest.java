package dev.switchback.check;

import static dev.switchback.check.Stages.call;
import static dev.switchback.check.Stages.chain;
import static dev.switchback.check.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.register.Environment;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What a process must not forget of a stage. Process 1 sets X, and process 0 runs a stage that reads it, so there are two
 * ways through. They differ in one respect only, which a later step shows.
 */
class ForgetfulStagesTest {
    private static final Explorer EXPLORER = Explorer.create();
    private static final Object ONE = new Object();
    private static final Object OTHER = new Object();

    private static final ThreadLocal<Boolean> SECRET = new ThreadLocal<>();

    private static boolean isSet(Shared shared) {
        return Shared.X.getVolatile(shared) == 1;
    }

    /** Takes a step first, so that the answer comes from a node after the stage. */
    private static Object later(Shared shared, Object answer) {
        Shared.Z.setVolatile(shared, 1);
        return answer;
    }

    private static Scenario<Shared> racing(Function<Shared, Object> operation) {
        return Shared.scenario(2, (shared, caller) -> {
                    if (caller.id() == 0) {
                        caller.call("go", () -> operation.apply(shared));
                    } else {
                        caller.run("set", () -> Shared.X.setVolatile(shared, 1));
                    }
                })
                .forgetfulStages()
                .countingOutcomes();
    }

    private static void assertAnswers(Scenario<?> scenario, Object... answers) {
        assertThat(scenario.check().outcomes().orElseThrow().stream()
                        .flatMap(outcome -> outcome.get(0).stream())
                        .distinct())
                .containsExactlyInAnyOrder(answers);
    }

    @Test
    void itRemembersWhichOfTwoEqualConstantsWasTheAnswer() {
        assertAnswers(
                racing(shared -> later(shared, stage(0, unused -> isSet(shared) ? ONE : OTHER) == ONE)), true, false);
    }

    @Test
    void itRemembersWhetherTheAnswerWasTheRequestOrACopy() {
        assertAnswers(
                racing(shared -> {
                    Object mine = new Shared();
                    return later(shared, stage(mine, request -> isSet(shared) ? request : new Shared()) == mine);
                }),
                true,
                false);
    }

    @Test
    void itRemembersWhatTheStageDidToItsRequest() {
        assertAnswers(
                racing(shared -> {
                    int[] box = {0};
                    stage(box, request -> {
                        ((int[]) request)[0] = Shared.X.getVolatile(shared);
                        return 0;
                    });
                    return later(shared, box[0]);
                }),
                0,
                1);
    }

    @Test
    void itRemembersWhichOfTwoEqualObjectsWasPublished() {
        assertAnswers(
                racing(shared -> {
                    Object[] pair = {new Shared(), new Shared()};
                    stage(pair, request -> {
                        Shared.REF.setVolatile(shared, ((Object[]) request)[Shared.X.getVolatile(shared)]);
                        return 0;
                    });
                    return Shared.REF.getVolatile(shared) == pair[0];
                }),
                true,
                false);
    }

    @Test
    void anObjectPublishedInAStageIsNotItsLaterTwin() {
        assertAnswers(
                racing(shared -> {
                    stage(0, unused -> {
                        if (isSet(shared)) {
                            Shared.REF.setVolatile(shared, new Shared());
                        }
                        return 0;
                    });
                    Object twin = new Shared();
                    Object before = Shared.REF.getAndSet(shared, twin);
                    return before == null ? "none" : before == twin ? "the same" : "another";
                }),
                "none",
                "another");
    }

    @Test
    void anAnswerThatCannotBeSeenIntoIsNotSummedUp() {
        assertAnswers(
                racing(shared -> {
                    Object joiner = stage(0, unused -> new StringJoiner("").add("x=" + isSet(shared)));
                    return later(shared, joiner.toString());
                }),
                "x=true",
                "x=false");
    }

    @Test
    void aStageThatThrowsIsNotSummedUp() {
        assertAnswers(
                racing(shared -> {
                    Object message = stage(0, unused -> {
                        try {
                            return stage(0, inner -> {
                                throw new IllegalStateException("x=" + isSet(shared));
                            });
                        } catch (IllegalStateException expected) {
                            return later(shared, expected.getMessage());
                        }
                    });
                    return later(shared, message);
                }),
                "x=true",
                "x=false");
    }

    @Test
    void itRemembersAWriteThatAMutationHoldsBack() {
        Scenario<Shared> scenario = racing(shared -> {
            stage(0, unused -> {
                Shared.Y.setVolatile(shared, 5 + Shared.X.getVolatile(shared));
                return 0;
            });
            later(shared, 0);
            return Shared.Y.getVolatile(shared);
        });

        assertAnswers(scenario.mutate(Mutation.delayWrite("y")), 5, 6);
    }

    @Test
    void itRemembersItsClock() {
        assertAnswers(
                racing(shared -> {
                            stage(0, unused -> isSet(shared) && Environment.nanoTime() < 0);
                            return later(shared, Environment.nanoTime());
                        })
                        .clockTick(1),
                1L,
                2L);
    }

    @Test
    void aProcessMaySpinOnAStage() {
        assertAnswers(
                racing(shared -> {
                    Abortable<Object, Object, Object> chain =
                            chain(unused -> isSet(shared) && Shared.Y.getVolatile(shared) == 0);
                    while (call(chain, 0).equals(false)) {
                        Environment.onSpinWait();
                    }
                    return later(shared, "through");
                }),
                "through");
    }

    /** Few schedules show the secret, so the reruns after the search would miss it. */
    @Test
    void aStageThatKeepsASecretIsReported() {
        Scenario<Shared> scenario = Shared.scenario(
                2,
                (shared, caller) -> caller.call("go", () -> {
                    if (caller.id() == 1) {
                        IntStream.rangeClosed(1, 6).forEach(value -> Shared.X.setVolatile(shared, value));
                        return true;
                    }
                    stage(0, unused -> {
                        SECRET.set(
                                IntStream.rangeClosed(1, 6).allMatch(value -> Shared.X.getVolatile(shared) == value));
                        return 0;
                    });
                    return later(shared, SECRET.get());
                }));
        Result result = EXPLORER.verify(scenario.forgetfulStages());

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("not as forgetful as the scenario declares");
    }

    @Test
    void itSavesRunsInALongChain() {
        AtomicInteger runs = new AtomicInteger();
        Scenario<Shared> scenario = longChain(runs);
        scenario.check();
        int plain = runs.getAndSet(0);
        scenario.forgetfulStages().check();

        assertThat(runs.get()).isLessThan(plain / 10);
    }

    @Test
    void stepsAreCountedExactlyOrNotAtAll() {
        Scenario<Shared> scenario = racing(shared -> {
            stage(0, unused -> isSet(shared) ? later(shared, 0) : 0);
            return later(shared, 0);
        });

        assertThat(scenario.check().stepBound()).isEmpty();
        assertThat(scenario.check().message()).isEqualTo("No schedule is faulty, and every operation ends.");
        assertThat(scenario.stepBound(3).check().stepBound()).hasValue(3);
        assertThat(EXPLORER.verify(scenario.stepBound(2)).verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(EXPLORER.without(Reduction.MERGING).verify(scenario).stepBound())
                .hasValue(3);
        assertThat(EXPLORER.cost(scenario).worstCase())
                .extracting(cost -> cost.total().steps())
                .containsExactlyInAnyOrder(3, 1);
    }

    /** Ten stages that read X and ignore it, beside a process that keeps changing it. */
    private static Scenario<Shared> longChain(AtomicInteger runs) {
        return Scenario.of(
                "long",
                2,
                () -> {
                    runs.incrementAndGet();
                    return new Shared();
                },
                (shared, caller) -> caller.run("go", () -> {
                    for (int turn = 0; turn < 10; turn++) {
                        if (caller.id() == 0) {
                            stage(0, unused -> Shared.X.getVolatile(shared) >= 0);
                        } else {
                            Shared.X.setVolatile(shared, 1 - turn % 2);
                        }
                    }
                }));
    }
}
