package dev.switchback.check;

import static dev.switchback.check.Stages.call;
import static dev.switchback.check.Stages.chain;
import static dev.switchback.check.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.register.Environment;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each scenario must get the same verdict and outcomes whether or not it is declared forgetful. */
class ForgettingComparisonTest {
    private static final Explorer EXPLORER = Explorer.create().maxTime(Duration.ofMinutes(1));

    private static Scenario<Shared> racing(Function<Shared, Object> operation, Consumer<Shared> rival) {
        return Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 0) {
                caller.call("go", () -> operation.apply(shared));
            } else {
                caller.run("set", () -> rival.accept(shared));
            }
        });
    }

    private static void setX(Shared shared) {
        Shared.X.setVolatile(shared, 1);
    }

    private static void assertAlike(Scenario<?> scenario) {
        Result expected = EXPLORER.verify(scenario.countingOutcomes());
        Result actual = EXPLORER.verify(scenario.forgetfulStages().countingOutcomes());
        assertThat(expected.verdict()).as(expected.message()).isNotEqualTo(Verdict.INCONCLUSIVE);
        assertThat(actual.verdict()).as(actual.message()).isEqualTo(expected.verdict());
        assertThat(actual.outcomes()).isEqualTo(expected.outcomes());
    }

    /** True on few schedules of {@link #countThenRaise}, so that the reruns after the search do not meet it. */
    private static boolean seesEveryCount(Shared shared) {
        return IntStream.rangeClosed(1, 6).allMatch(value -> Shared.X.getVolatile(shared) == value);
    }

    private static void countThenRaise(Shared shared) {
        IntStream.rangeClosed(1, 6).forEach(value -> Shared.X.setVolatile(shared, value));
        Shared.Y.setVolatile(shared, 1);
    }

    private static Object failIfRaised(Shared shared, boolean armed) {
        if (Shared.Y.getVolatile(shared) == 1 && armed) {
            throw new IllegalStateException("the bug");
        }
        return "done";
    }

    private static final class Self {
        Abortable<Object, Object, Object> chain;
    }

    private record Nested(Shared shared, Abortable<Object, Object, Object> outer) {}

    /** The inner stage's answer on one way equals the outer stage's answer on another. */
    @Test
    void theEndOfAnInnerStageIsNotTheEndOfTheOuterOne() {
        assertAlike(Scenario.of(
                "nested",
                2,
                () -> {
                    Shared shared = new Shared();
                    Abortable<Object, Object, Object> inner = chain(unused -> seesEveryCount(shared));
                    return new Nested(shared, chain(unused -> {
                        if (call(inner, 0).equals(false)) {
                            return true;
                        }
                        failIfRaised(shared, true);
                        return false;
                    }));
                },
                (nested, caller) -> caller.call("go", () -> {
                    if (caller.id() == 1) {
                        countThenRaise(nested.shared());
                    } else if (call(nested.outer(), 0).equals(true)) {
                        failIfRaised(nested.shared(), false);
                    }
                    return "done";
                })));
    }

    @Test
    void aWrapperMayPassOnTheAnswerOfItsInnerStage() {
        assertAlike(Scenario.of(
                "wrapper",
                1,
                () -> {
                    Shared shared = new Shared();
                    Abortable<Object, Object, Object> inner = chain(unused -> Shared.X.getVolatile(shared));
                    return new Nested(shared, chain(unused -> {
                        Object answer = call(inner, 0);
                        Shared.Y.setVolatile(shared, 1);
                        return answer;
                    }));
                },
                (nested, caller) -> caller.call("go", () -> {
                    call(nested.outer(), 0);
                    return Shared.Z.getVolatile(nested.shared());
                })));
    }

    @Test
    void anAnswerMayBeAViewOfTheRequestOrOfACopy() {
        assertAlike(racing(
                shared -> {
                    List<Integer> mine = new ArrayList<>();
                    List<?> view = (List<?>) stage(
                            mine,
                            request -> Collections.unmodifiableList(
                                    seesEveryCount(shared) ? (List<?>) request : new ArrayList<>((List<?>) request)));
                    mine.add(1);
                    return failIfRaised(shared, !view.isEmpty());
                },
                ForgettingComparisonTest::countThenRaise));
    }

    @Test
    void anAnswerMayBeAnExceptionWithFieldsOfItsOwn() {
        assertAlike(racing(
                shared -> {
                    Object answer = stage(0, unused -> new ParseException("bad", seesEveryCount(shared) ? 1 : 0));
                    return failIfRaised(shared, ((ParseException) answer).getErrorOffset() == 1);
                },
                ForgettingComparisonTest::countThenRaise));
    }

    @Test
    void aStageMayCatchWhatItsOwnRecursiveCallThrows() {
        assertAlike(racing(
                shared -> {
                    Self self = new Self();
                    self.chain = chain(request -> {
                        if (!(request instanceof boolean[] box)) {
                            throw new IllegalStateException(String.valueOf(seesEveryCount(shared)));
                        }
                        try {
                            return call(self.chain, 0);
                        } catch (IllegalStateException expected) {
                            box[0] = Boolean.parseBoolean(expected.getMessage());
                            return 0;
                        }
                    });
                    boolean[] box = {false};
                    call(self.chain, box);
                    return failIfRaised(shared, box[0]);
                },
                ForgettingComparisonTest::countThenRaise));
    }

    static IntStream seeds() {
        return Boolean.getBoolean("switchback.long") ? IntStream.range(0, 150) : IntStream.of(72, 108);
    }

    /** Turns that differ in what they read end alike, so they join one another. That must make no loop but a fold. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aProcessMayPollInTurnsThatEndAlike(int seed) {
        Random random = new Random(seed);
        int[] writes = random.ints(2 + random.nextInt(5), 0, 6).toArray();
        boolean readsZ = random.nextBoolean();
        boolean flagFirst = random.nextBoolean();
        Function<Shared, Object> poll = shared -> {
            if (flagFirst && Shared.Y.getVolatile(shared) == 1) {
                return true;
            }
            Shared.X.getVolatile(shared);
            if (readsZ) {
                Shared.Z.getVolatile(shared);
            }
            return !flagFirst && Shared.Y.getVolatile(shared) == 1;
        };
        Consumer<Shared> rival = shared -> {
            for (int write : writes) {
                (readsZ && write >= 3 ? Shared.Z : Shared.X).setVolatile(shared, write);
            }
            Shared.Y.setVolatile(shared, 1);
        };
        Scenario<Shared> inOperations = Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 1) {
                caller.run("set", () -> rival.accept(shared));
            } else {
                spin(() -> caller.call("poll", () -> poll.apply(shared)));
            }
        });

        EXPLORER.verify(inOperations.forgetful()).assertHolds();
        assertAlike(racing(shared -> spinOn(unused -> poll.apply(shared)), rival));
    }

    private static Object spin(Supplier<Object> isOver) {
        while (isOver.get().equals(false)) {
            Environment.onSpinWait();
        }
        return "through";
    }

    private static Object spinOn(Function<Object, Object> body) {
        Abortable<Object, Object, Object> chain = chain(body);
        return spin(() -> call(chain, 0));
    }

    @Test
    void aStageThatIsSpunOnMayPublishInTheEnd() {
        assertAlike(racing(
                shared -> spinOn(unused -> {
                    if (Shared.X.getVolatile(shared) == 0) {
                        return false;
                    }
                    Shared.REF.setVolatile(shared, new Shared());
                    return true;
                }),
                ForgettingComparisonTest::setX));
    }

    private static final Abortable<Object, Object, Object> PUBLISH_AND_WAIT = chain(request -> {
        Shared shared = (Shared) request;
        Shared.REF.setVolatile(shared, new Shared());
        while (Shared.X.getVolatile(shared) == 0) {
            Environment.onSpinWait();
        }
        return 0;
    });

    @Test
    void aStageMayBeAConstant() {
        assertAlike(racing(shared -> call(PUBLISH_AND_WAIT, shared), ForgettingComparisonTest::setX));
    }

    @Test
    void aStageMayLeaveAHolderBehindBeforeAnOpaqueObjectIsPublished() {
        assertAlike(racing(
                shared -> {
                    stage(0, unused -> Shared.X.getVolatile(shared) == 1 ? new Shared().value : 0);
                    Shared.REF.setVolatile(shared, new StringJoiner(""));
                    return "done";
                },
                ForgettingComparisonTest::setX));
    }

    @Test
    void aStageMayPublishAnOpaqueObjectWhileItsCallerHasAHolder() {
        assertAlike(racing(
                shared -> {
                    Shared mine = new Shared();
                    stage(0, unused -> {
                        if (Shared.X.getVolatile(shared) == 1) {
                            Shared.REF.setVolatile(shared, new StringJoiner(""));
                        } else {
                            Shared.REF.setVolatile(shared, new Object());
                        }
                        return 0;
                    });
                    Shared.REF.setVolatile(shared, mine);
                    return Shared.X.getVolatile(mine);
                },
                ForgettingComparisonTest::setX));
    }

    @Test
    void aRequestMayBeASetOfObjectsWithoutHashCodes() {
        assertAlike(racing(
                shared -> {
                    Set<Shared> set = new HashSet<>();
                    IntStream.range(0, 8).forEach(value -> set.add(new Shared(value, null)));
                    stage(set, request -> Shared.X.getVolatile(shared) + ((Set<?>) request).size());
                    return Shared.Y.getVolatile(shared);
                },
                ForgettingComparisonTest::setX));
    }
}
