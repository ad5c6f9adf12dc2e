package dev.switchback.check.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SafeCompositionTest {
    private static final SafeComposition<String, String> TEST_AND_SET = SafeComposition.of(
                    false,
                    (Boolean taken, String request) -> new Effect<>(true, !taken),
                    Constraint.testAndSet("tas", "W"))
            .inheriting(List.of("W", "L"));

    private static final SafeComposition<Integer, Integer> CONSENSUS = SafeComposition.of(
                    0, SafeCompositionTest::decide, Constraint.<Integer>consensus())
            .inheriting(List.of(1, 7));

    static Effect<Integer, Integer> decide(Integer decided, Integer proposal) {
        Integer decision = decided == 0 ? proposal : decided;
        return new Effect<>(decision, decision);
    }

    @Test
    void aSpecificationThatChangesItsStateInPlaceIsNoticed() {
        Scenario<?> scenario = SafeComposition.of(
                        new int[1],
                        (int[] calls, String request) -> new Effect<>(calls, calls[0]++ == 0),
                        Constraint.testAndSet("tas", "W"))
                .scenario(
                        "in place",
                        2,
                        () -> new Word<String, Boolean, String>(
                                Progress.WAIT_FREE, (word, request, inherited) -> new Commit<>(word.next() == 0)),
                        process -> List.of("tas"));
        assertThat(Explorer.create().verify(scenario).message()).contains("changed its state in place");
    }

    interface Body<Q, R, V> {
        Outcome<R, V> run(Word<Q, R, V> word, Q request, V inherited);
    }

    /** A stage on one register, with its code given by the test. */
    static final class Word<Q, R, V> implements Abortable<Q, R, V> {
        private static final IntRegister<Word<?, ?, ?>> VALUE =
                IntRegister.of(MethodHandles.lookup(), Word.class, "value");

        private final Progress progress;
        private final Body<Q, R, V> body;

        @SuppressWarnings("unused")
        private int value;

        Word(Progress progress, Body<Q, R, V> body) {
            Environment.created(this);
            this.progress = progress;
            this.body = body;
        }

        int get() {
            return VALUE.getVolatile(this);
        }

        int next() {
            return VALUE.getAndAdd(this, 1);
        }

        /** A search without any access has no verdict. */
        <T> T after(T answer) {
            get();
            return answer;
        }

        boolean claim(int mine) {
            return VALUE.compareAndSet(this, 0, mine);
        }

        @Override
        public Outcome<R, V> invoke(int process, Q request, V inherited) {
            return body.run(this, request, inherited);
        }

        @Override
        public Progress progress() {
            return progress;
        }
    }

    private static Scenario<?> testAndSet(Progress progress, Body<String, Boolean, String> body) {
        return TEST_AND_SET.scenario("tas", 3, () -> new Word<>(progress, body), process -> List.of("tas"));
    }

    private static Scenario<?> testAndSet(Body<String, Boolean, String> body) {
        return testAndSet(Progress.NONE, body);
    }

    private static Scenario<?> consensus(Body<Integer, Integer, Integer> body) {
        return CONSENSUS.scenario("consensus", 3, () -> new Word<>(Progress.NONE, body), own -> List.of(own + 1));
    }

    private static String violation(Scenario<?> scenario) {
        Result result = Explorer.create().verify(scenario);
        assertThat(result.verdict()).as(result::toString).isEqualTo(Verdict.VIOLATED);
        return result.message();
    }

    @Test
    void aStageThatHonoursWhatItInheritsIsSafe() {
        testAndSet(
                        Progress.WAIT_FREE,
                        (word, request, standing) -> new Commit<>(!"L".equals(standing) && word.claim(1)))
                .check();
    }

    @Test
    void aStageThatPassesEverythingOnIsSafe() {
        testAndSet((word, request, standing) -> word.after(new Abort<>(standing == null ? "W" : standing)))
                .check();
    }

    @Test
    void aCallerThatHasLostMustNotWin() {
        assertThat(violation(testAndSet((word, request, standing) -> new Commit<>(word.claim(1)))))
                .contains("inherited [p", "with L", "with true");
    }

    @Test
    void aCallerThatHasLostMustNotGetAnotherChance() {
        assertThat(violation(testAndSet((word, request, standing) -> new Abort<>("W"))))
                .contains("inherited [p", "with L", "with W");
    }

    @Test
    void nobodyMayStillWinOnceThereIsAWinner() {
        assertThat(violation(testAndSet((word, request, standing) -> "L".equals(standing)
                        ? new Abort<>("L")
                        : word.claim(1) ? new Commit<>(true) : new Abort<>("W"))))
                .contains("with W", "with true");
    }

    @Test
    void notEveryoneCanHaveLost() {
        assertThat(violation(testAndSet((word, request, standing) -> new Abort<>("L"))))
                .contains("with L", "let the next stage carry on");
    }

    @Test
    void aCallerThatMayWinMustHaveBegunBeforeAnyLoserFinished() {
        IntFunction<Outcome<Boolean, String>> late = turn -> turn == 1 ? new Commit<>(false) : new Abort<>("W");
        IntFunction<Outcome<Boolean, String>> safe = turn -> turn == 2 ? new Abort<>("L") : late.apply(turn);

        testAndSet((word, request, standing) -> "L".equals(standing) ? new Abort<>("L") : safe.apply(word.next()))
                .check();
        assertThat(violation(testAndSet((word, request, standing) ->
                        "L".equals(standing) ? new Abort<>("L") : late.apply(word.next()))))
                .contains("begun in time");
    }

    @Test
    void aPossibleWinnerMustNotBeginAfterALoserHasAborted() {
        Body<String, Boolean, String> body =
                (word, request, standing) -> new Abort<>("L".equals(standing) || word.next() == 1 ? "L" : "W");
        Result alone = Explorer.create().verify(testAndSet(body));
        assertThat(alone.violation()).hasValue(Violation.NOT_COMPOSABLE);
        assertThat(alone.story().orElseThrow().conclusion())
                .contains("let the next stage carry on")
                .containsPattern("p\\d with false before p\\d begins")
                .containsPattern("answer .*p\\d with true");

        Supplier<Abortable<String, Boolean, String>> chain = () -> new Word<>(Progress.NONE, body)
                .then(new Word<>(
                        Progress.WAIT_FREE,
                        (word, request, standing) -> new Commit<>(!"L".equals(standing) && word.claim(1))));
        assertThat(violation(Scenario.ofStage("chain", 3, chain, process -> "tas")
                        .linearizable(false, (Boolean taken, String request) -> new Effect<>(true, !taken))))
                .startsWith("Linearizability is violated");
    }

    @Test
    void aValueThatTheStageWasNotCheckedOnIsNamed() {
        Body<Integer, Integer, Integer> body =
                (word, own, old) -> word.claim(proposal(own, old)) ? new Commit<>(word.get()) : new Abort<>(word.get());
        Result partly = consensus(body).check();
        assertThat(partly.message()).contains("aborts with 2, 3, on which it was not checked");
        assertThat(partly.assumptions()).anyMatch(sentence -> sentence.contains("aborts with 2, 3"));
        Result fully = CONSENSUS
                .inheriting(List.of(1, 2))
                .scenario("consensus", 2, () -> new Word<>(Progress.NONE, body), own -> List.of(own + 1))
                .check();
        assertThat(fully.toString()).doesNotContain("not checked");
    }

    @Test
    void aLaterStageMustCopeWithMissingARequestThatAnEarlierOneAnswered() {
        Body<Integer, Integer, Integer> trusting = (word, own, old) -> {
            if (own == 1) {
                word.claim(proposal(own, old));
            }
            return new Commit<>(word.get());
        };
        Supplier<Word<Integer, Integer, Integer>> stage = () -> new Word<>(Progress.WAIT_FREE, trusting);
        CONSENSUS
                .inheriting(List.of())
                .scenario("first", 1, stage, own -> List.of(1, 2))
                .check();
        assertThat(Explorer.create()
                        .verify(CONSENSUS.scenario("later", 1, stage, own -> List.of(1, 2)))
                        .toString())
                .contains("violated", "chooses that an earlier stage answers", "p0 with 0");
    }

    @Test
    void theDeclaredProgressIsCheckedToo() {
        assertThat(violation(testAndSet(
                        Progress.NO_STEP_CONTENTION,
                        (word, request, standing) -> new Abort<>(standing == null ? "W" : standing))))
                .contains("Progress (NO_STEP_CONTENTION) is violated");
    }

    private static int proposal(Integer own, Integer inherited) {
        return inherited == null ? own : inherited;
    }

    @Test
    void consensusMayAbortWithTheDecision() {
        consensus((word, own, old) ->
                        word.claim(proposal(own, old)) ? new Commit<>(word.get()) : new Abort<>(word.get()))
                .check();
    }

    @Test
    void consensusMustNotAbortWithAnotherValueThanTheDecision() {
        assertThat(violation(consensus((word, own, old) ->
                        word.claim(proposal(own, old)) ? new Commit<>(word.get()) : new Abort<>(proposal(own, old)))))
                .contains("let the next stage carry on");
    }

    @Test
    void consensusMustNotPreferItsOwnProposalToAnInheritedOne() {
        assertThat(violation(consensus(
                        (word, own, old) -> word.claim(own) ? new Commit<>(word.get()) : new Abort<>(word.get()))))
                .contains("inherited");
    }

    @Test
    void consensusMustNotAbortWithAValueThatNobodyProposed() {
        assertThat(violation(consensus((word, own, old) -> new Abort<>(99)))).contains("earlier:99");
    }

    /** A switch value is a counter's value: so many increments come first, none of them a token's own. */
    static class Count implements Constraint<String, Integer> {
        @Override
        public boolean allows(List<Token<String, Integer>> tokens, List<Request<String>> history) {
            int count = tokens.get(0).value();
            return history.size() >= count
                    && tokens.stream()
                            .allMatch(token -> token.value() == count
                                    && !history.subList(0, count).contains(token.request()));
        }

        @Override
        public List<String> earlier(Integer value) {
            return Collections.nCopies(value, "next");
        }
    }

    private static Scenario<?> counter(Count constraint, List<Integer> inherited, Body<String, Integer, Integer> body) {
        return SafeComposition.of(0, (Integer count, String request) -> new Effect<>(count + 1, count), constraint)
                .inheriting(inherited)
                .scenario("counter", 2, () -> new Word<>(Progress.NONE, body), process -> List.of("next"));
    }

    @Test
    void aUsersOwnConstraintTellsARightHandOverFromAWrongOne() {
        counter(
                        new Count(),
                        List.of(0, 2),
                        (word, request, count) -> word.after(new Abort<>(count == null ? 0 : count)))
                .check();
        assertThat(violation(counter(new Count(), List.of(0, 2), (word, request, count) -> new Commit<>(word.next()))))
                .contains("inherited [p", "with 2");
    }

    @Test
    void abortsThatContradictEachOtherStandForNoHistory() {
        assertThat(violation(counter(new Count(), List.of(), (word, request, count) -> new Abort<>(word.next()))))
                .contains("stand for no history");
    }

    @Test
    void anInheritedValueThatMeansNothingIsRejected() {
        Count forgetful = new Count() {
            @Override
            public List<String> earlier(Integer value) {
                return List.of();
            }
        };

        assertThatIllegalArgumentException()
                .isThrownBy(() -> counter(forgetful, List.of(2), (word, request, count) -> new Commit<>(0)))
                .withMessageContaining("inherited value 2 stands for no history");
    }

    @Test
    void longHistoriesAreChecked() {
        IntFunction<Scenario<?>> offBy = error -> SafeComposition.of(
                        0, (Integer count, String request) -> new Effect<>(count + 1, count), new Count())
                .inheriting(List.of(20))
                .scenario(
                        "counter",
                        2,
                        () -> new Word<String, Integer, Integer>(Progress.WAIT_FREE, (word, request, count) -> {
                            int turn = word.next();
                            return new Commit<>((count == null ? 0 : count) + turn + (turn == 9 ? error : 0));
                        }),
                        process -> Collections.nCopies(process == 0 ? 9 : 1, "next"));
        offBy.apply(0).check();
        assertThat(violation(offBy.apply(1))).contains("Not safely composable");
    }

    @Test
    void aValueThatSpeaksOfTooManyRequestsIsRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> counter(new Count(), List.of(5000), (word, request, count) -> new Commit<>(0)))
                .withMessageContaining("at most 1000 earlier requests");
    }
}
