package dev.switchback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
    /** Answers as a function of what it inherits. */
    private record Stage(Function<String, Outcome<String, String>> answer, Progress progress, int capacity)
            implements Abortable<String, String, String> {
        Stage(Function<String, Outcome<String, String>> answer) {
            this(answer, Progress.NONE, Integer.MAX_VALUE);
        }

        @Override
        public Outcome<String, String> invoke(int process, String request, String inherited) {
            return answer.apply(inherited);
        }
    }

    private static final WaitFree<String, String, String> ECHO =
            (process, request, inherited) -> process + " " + request + " " + inherited;
    private static final Stage COMMITS = new Stage(inherited -> Outcome.commit("got " + inherited));
    private static final Stage UNREACHABLE = new Stage(inherited -> {
        throw new AssertionError("ran after a commit");
    });

    private static Stage appends(Object mark) {
        return new Stage(inherited -> Outcome.abort((inherited == null ? "" : inherited) + mark));
    }

    private static Abortable<String, String, String> repeat(Stage stage, int length) {
        Abortable<String, String, String> chain = stage;
        for (int linked = 1; linked < length; linked++) {
            chain = chain.then(stage);
        }
        return chain;
    }

    @Test
    void theLastStageGetsTheProcessTheRequestAndTheSwitchValue() {
        assertThat(appends("a").then(appends("b")).orElse(ECHO).apply(3, "ask")).isEqualTo("3 ask ab");
    }

    @Test
    void aChainPassesOnWhatItInherits() {
        assertThat(appends("b").then(appends("c")).invoke(0, "ask", "a")).isEqualTo(Outcome.abort("abc"));
        assertThat(appends("a").orElse(appends("b").orElse(ECHO)).invoke(0, "ask", "_"))
                .isEqualTo(Outcome.commit("0 ask _ab"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 9, 30})
    void aCommitEndsTheChain(int before) {
        Abortable<String, String, String> rest = repeat(UNREACHABLE, before);
        assertThat(COMMITS.then(rest).orElse(ECHO).apply(0, "ask")).isEqualTo("got null");
        assertThat(repeat(appends("."), before)
                        .then(COMMITS)
                        .then(rest)
                        .orElse(ECHO)
                        .apply(0, "ask"))
                .isEqualTo("got " + ".".repeat(before));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 8, 9, 10, 17, 100})
    void stagesRunInOrderHoweverTheChainIsBracketed(int length) {
        Abortable<String, String, String> left = appends(0);
        Abortable<String, String, String> right = appends(length - 1);
        for (int index = 1; index < length; index++) {
            left = left.then(appends(index));
            right = appends(length - 1 - index).then(right);
        }
        String order = IntStream.range(0, length).mapToObj(String::valueOf).collect(Collectors.joining());
        assertThat(left.then(right).then(left).orElse(ECHO).apply(0, "ask")).isEqualTo("0 ask " + order.repeat(3));
    }

    @Test
    void aVeryLongChainDoesNotOverflowTheStack() {
        Stage counts = new Stage(inherited -> Outcome.abort(String.valueOf(Integer.parseInt(inherited) + 1)));
        WaitFree<String, String, String> fromTheRight = ECHO;
        for (int linked = 0; linked < 100_000; linked++) {
            fromTheRight = counts.orElse(fromTheRight);
        }
        assertThat(repeat(counts, 100_000).orElse(fromTheRight).apply(0, "ask", "0"))
                .isEqualTo("0 ask 200000");
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, OWNER_ONLY, OWNER_ONLY",
        "OWNER_ONLY, NO_INTERVAL_CONTENTION, NO_INTERVAL_CONTENTION",
        "NO_STEP_CONTENTION, NO_INTERVAL_CONTENTION, NO_STEP_CONTENTION",
        "NO_STEP_CONTENTION, WAIT_FREE, WAIT_FREE",
        "OWNER_ONLY, LOCK_FREE, LOCK_FREE",
        "OWNER_ONLY, BLOCKING, BLOCKING",
        "BLOCKING, WAIT_FREE, BLOCKING",
        "WAIT_FREE, BLOCKING, WAIT_FREE",
        "LOCK_FREE, WAIT_FREE, LOCK_FREE"
    })
    void progressFollowsFromTheStages(Progress first, Progress second, Progress chain) {
        assertThat(new Stage(null, first, 1).then(new Stage(null, second, 1)).progress())
                .isEqualTo(chain);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void aProcessNumberThatOnlyALaterStageRejectsFailsAtOnce(int length) {
        Abortable<String, String, String> open = repeat(COMMITS, length).then(new Stage(null, Progress.NONE, 2));
        WaitFree<String, String, String> closed = open.orElse(ECHO);
        for (int process : new int[] {-1, 2}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> closed.apply(process, "ask"))
                    .withMessage("process number " + process + " is out of range: expected 0 to 1");
            assertThatIllegalArgumentException().isThrownBy(() -> open.invoke(process, "ask", null));
        }
        assertThat(closed.apply(1, "ask")).isEqualTo("got null");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void anExceptionReachesTheCallerAndIsNoAbort(int before) {
        RuntimeException failure = new RuntimeException("from the stage");
        StageCounts counts = new StageCounts();
        Stage throwing = new Stage(inherited -> {
            throw failure;
        });
        WaitFree<String, String, String> chain = repeat(appends("."), before)
                .then(throwing.counted(counts, "throws"))
                .orElse(ECHO.counted(counts, "last"));
        assertThatThrownBy(() -> chain.apply(0, "ask")).isSameAs(failure);
        assertThat(counts).hasToString("throws: 0 committed, 0 aborted; last: 0 committed, 0 aborted");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void aStageThatReturnsNullIsNamed(int before) {
        Abortable<String, String, String> front = repeat(appends("."), before);
        Stage broken = new Stage(inherited -> null);
        assertThatNullPointerException()
                .isThrownBy(() -> front.then(broken).invoke(0, "ask", null))
                .withMessageContaining("ChainTest$Stage returned null");
        assertThatNullPointerException()
                .isThrownBy(() -> front.then(broken).orElse(ECHO).apply(0, "ask"))
                .withMessageContaining("ChainTest$Stage returned null");
        assertThatNullPointerException()
                .isThrownBy(() ->
                        front.orElse((process, request, inherited) -> null).apply(0, "ask"))
                .withMessageContaining("null");
    }

    @Test
    void nullStagesAndValuesAreRejected() {
        assertThatNullPointerException().isThrownBy(() -> COMMITS.then(null)).withMessage("the next stage is null");
        assertThatNullPointerException().isThrownBy(() -> COMMITS.orElse(null)).withMessage("the last stage is null");
        assertThatNullPointerException().isThrownBy(() -> Outcome.abort(null)).withMessageContaining("switch value");
        assertThatNullPointerException().isThrownBy(() -> Outcome.commit(null)).withMessageContaining("response");
    }

    @Test
    void switchValuesAreTranslatedBothWays() {
        Abortable<String, String, Integer> numeric = appends("7").translate(String::valueOf, Integer::valueOf);
        assertThat(numeric.invoke(0, "ask", null)).isEqualTo(Outcome.abort(7));
        assertThat(numeric.orElse(ECHO.translate(number -> "#" + (number + 1))).apply(0, "ask", 4))
                .isEqualTo("0 ask #48");
        assertThat(COMMITS.<Integer>translate(String::valueOf, Integer::valueOf).invoke(0, "ask", 4))
                .isEqualTo(Outcome.commit("got 4"));
    }

    @Test
    void aTranslationToNullDoesNotPassForNothingInherited() {
        assertThatNullPointerException()
                .isThrownBy(
                        () -> appends("a").orElse(ECHO.translate(value -> null)).apply(0, "ask"))
                .withMessageContaining("translation");
    }

    @Test
    void countsShowWhichStageAnswered() {
        StageCounts counts = new StageCounts();
        Stage picky = new Stage(inherited -> inherited == null ? Outcome.commit("fast") : Outcome.abort(inherited));
        WaitFree<String, String, String> chain = picky.counted(counts, "fast").orElse(ECHO.counted(counts, "slow"));
        chain.apply(0, "ask");
        chain.apply(0, "ask");
        chain.apply(0, "ask", "trouble");
        assertThat(counts.stages()).containsExactly("fast", "slow");
        assertThat(counts).hasToString("fast: 2 committed, 1 aborted; slow: 1 committed, 0 aborted");
        assertThat(counts.commits("unknown")).isZero();
    }

    @Test
    void eachKindOfChainHasCallSitesOfItsOwn() {
        Class<?> kind = COMMITS.orElse(ECHO).getClass();
        assertThat(kind.isHidden()).isTrue();
        assertThat(appends("a").orElse(ECHO).getClass()).isSameAs(kind);
        assertThat(ECHO.orElse(ECHO).getClass()).isNotSameAs(kind);
    }
}
