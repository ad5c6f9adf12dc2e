package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.check.Coverage;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Story;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.check.engine.limit.Scope;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.Strategies;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The strategies that prove nothing: what they find, and what they say they have covered. */
class StrategiesTest {
    private static final String QUEUE = Checks.CONCURRENT + "ConcurrentLinkedQueue";
    private static final String LARGE =
            "offer(1) poll() offer(2) | offer(3) poll() | poll() offer(4) | offer(5) peek()";
    private static final List<SeededProgram> LOOPLESS = IntStream.range(0, 24)
            .mapToObj(SeededProgram::sharing)
            .filter(program -> !program.toString().contains("onSpinWait")
                    && !program.toString().contains("wait()"))
            .toList();

    /** Only a switch in each of two windows shows the fault. */
    private static final SeededProgram DEEP =
            SeededProgram.of("Deep", "v = 1; assert v != 2;", "if (v == 1) { v = 2; v = 3; }");

    private static final SeededProgram SPINS = SeededProgram.of(
            "Spins", "while (v == 0) {} assert a == 0;", "a = 1; v = 1;", "while (b == 0) {}", "while (v == 0) {}");

    /** The reader has to come before any writer has finished, which a depth-first search tries last. */
    private static final SeededProgram NEEDLE = SeededProgram.of(
            "Needle",
            "a = 1; v = 1; Box seen; do { seen = top.get(); } while (!top.compareAndSet(seen, new Box(seen == null ? 0 : seen.n + 1, seen))); r = top.get() == null ? 1 : 0;",
            "assert a == 0 || v == 1;");

    /** Threads that spin side by side have as many states as the product of their turns' lengths. */
    private static final SeededProgram LONG_SPIN =
            SeededProgram.of("LongSpin", "while (" + "v + ".repeat(11) + "0 == 0) {}");

    private static final SeededProgram BARRIER =
            SeededProgram.of("Barrier", "atomic.incrementAndGet(); while (atomic.get() < 2) {} r = a++;");

    private static final String HAY = "for (int i = 0; i < 20; i++) { b = b + 1 + i; }";

    /** The second call has a fault at its beginning, which a depth-first search comes to last. */
    private static final SeededProgram HAYSTACK =
            SeededProgram.of("Haystack", HAY, "assert a == 0 || v == 1; a = 1; v = 1;" + HAY);

    private static URLClassLoader loader;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        loader = SeededProgram.compile(
                Stream.concat(LOOPLESS.stream(), Stream.of(DEEP, SPINS, NEEDLE, LONG_SPIN, BARRIER, HAYSTACK))
                        .toList(),
                folder);
    }

    @AfterAll
    static void close() throws IOException {
        loader.close();
    }

    private static Result explore(Explorer explorer, SeededProgram program, String threads, String schedule) {
        return explorer.explore(
                ClassCheck.of("", program.setup(loader), CallParser.threads(threads), Checks.PLAIN),
                Memory.SC,
                schedule);
    }

    private static Set<String> outcomes(
            SeededProgram seeded, Memory memory, int bound, Consumer<TransitionSystem<GuestState>> search) {
        Fixture fixture = Observation.fixture(loader, seeded.name(), Variant.USUAL, Timeouts.ANY);
        return Observation.restarting(() -> {
            Set<String> found = new TreeSet<>();
            Watchdog watchdog = Observation.watchdog();
            watchdog.setScope(new Scope(bound, false, 0));
            search.accept(Observation.system(
                    Observation.program(fixture, seeded.calls(), memory),
                    memory,
                    Optional.of(Observation.Responses.of(seeded.calls(), found)),
                    watchdog));
            return found;
        });
    }

    /** Shares only the states with the search. A state counts as seen for one turn and one number of preemptions. */
    private static void enumerate(
            TransitionSystem<GuestState> system,
            ExactKeys<GuestState> keys,
            TupleSet seen,
            State<GuestState> state,
            int turn,
            int left) {
        if (left < 0 || seen.add(keys.key(state).add(turn).add(left)) < 0) {
            return;
        }
        for (int move : system.moves(state)) {
            int thread = Moves.isFlush(move) ? turn : Moves.process(move);
            int cost = turn >= 0 && thread != turn && system.choices(state, turn) > 0 ? 1 : 0;
            if (cost <= left) {
                State<GuestState> next = system.after(state, move);
                cost += next.transition != null && next.transition.spurious() ? 1 : 0;
                enumerate(
                        system,
                        keys,
                        seen,
                        next,
                        thread >= 0 && system.choices(next, thread) > 0 ? thread : -1,
                        left - cost);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBoundedSearchHasTheOutcomesOfAllSchedulesWithinItsBound(Memory memory) {
        int grown = 0;
        for (SeededProgram program : LOOPLESS.subList(0, memory == Memory.SC ? LOOPLESS.size() : 4)) {
            Set<String> fewer = Set.of();
            for (int bound = 0; bound <= 2; bound++) {
                int most = bound;
                Set<String> found = outcomes(
                        program,
                        memory,
                        bound,
                        system -> assertThat(Strategies.search(system, () -> null))
                                .isNull());
                assertThat(found)
                        .as("%s within %d", program, bound)
                        .isEqualTo(outcomes(
                                program,
                                memory,
                                bound,
                                system -> enumerate(
                                        system, new ExactKeys<>(system), new TupleSet(), system.initial(), -1, most)));
                grown += bound > 0 && found.size() > fewer.size() ? 1 : 0;
                fewer = found;
            }
        }
        assertThat(grown).isPositive();
    }

    @Test
    void aFaultBeyondTheBoundLeavesTheSearchInconclusive() {
        Result shallow = explore(Checks.EXPLORER.preemptions(1), DEEP, DEEP.calls(), null);
        assertThat(shallow.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(shallow.coverage()).contains(new Coverage(1, 0));
        assertThat(shallow.message()).endsWith("There is no fault in any schedule with up to 1 preemption.");
        assertThat(explore(Checks.EXPLORER.preemptions(2), DEEP, DEEP.calls(), null)
                        .violation())
                .contains(Violation.EXCEPTION);
    }

    @Test
    void aBoundThatLeavesNothingOutGivesAProof() {
        Result result = Checks.EXPLORER
                .preemptions(100)
                .explore(Checks.subject(QUEUE, null, "offer(1) | poll()"), Memory.SC, null);
        assertThat(result.assertHolds().coverage()).isEmpty();
    }

    @Test
    void aSpinGivesAFreeSwitchAndIsADeadlockOnlyIfNobodyCanEndIt() {
        Explorer none = Checks.EXPLORER.preemptions(0);
        assertThat(explore(none, SPINS, "m0() | m1()", null).violation()).contains(Violation.EXCEPTION);
        assertThat(explore(none, SPINS, "m2() | m1()", null).violation()).contains(Violation.DEADLOCK);
        assertThat(explore(none, SPINS, "m3() | m1()", null).violation()).isEmpty();
    }

    @Test
    void aDeadlockOfManyStatesIsFoundWithinABound() {
        Result result = explore(Checks.EXPLORER.preemptions(0), LONG_SPIN, "m0() | m0() | m0() | m0()", null);
        assertThat(result.violation()).as(result::toString).contains(Violation.DEADLOCK);
    }

    @Test
    void aDeadlockOfManyStatesReplays() {
        Result result = explore(Checks.EXPLORER, LONG_SPIN, "m0() | m0() | m0() | m0() | m0()", "v2 0 1 2 3 4");
        assertThat(result.violation()).as(result::toString).contains(Violation.DEADLOCK);
    }

    @Test
    void coverageSaysIfNoResponseWasJudged() {
        Result result = explore(Checks.EXPLORER.preemptions(0), BARRIER, "m0() | m0()", null);
        assertThat(result.message()).contains("no fault in any schedule", "responses were not judged");
    }

    private static ClassCheck series(String calls) {
        return ClassCheck.ofEvery("", HAYSTACK.setup(loader), CallParser.calls(calls), 2, Checks.PLAIN);
    }

    @Test
    void anUnfinishedSeriesSaysWhatItHasCovered() {
        Result result = Checks.EXPLORER.maxStates(1_000).explore(series("m0()"), Memory.SC, null);
        Coverage coverage = result.coverage().orElseThrow();
        assertThat(coverage.preemptions()).isNotNegative();
        assertThat(result.message()).contains("limit on states", coverage.toString());
    }

    @Test
    void aShallowFaultInALargeScenarioOfASeriesIsFoundAndItsThreadsAreNamed() {
        ClassCheck series = series("m0() m1()");
        Result result = Checks.EXPLORER.maxStates(1_000).explore(series, Memory.SC, null);
        assertThat(result.violation()).as(result::toString).contains(Violation.EXCEPTION);
        assertThat(series.threads()).isEqualTo("m1() | m1()");
    }

    @Test
    void aShallowFaultInALargeScenarioIsShortReplaysAndIsAlwaysTheSame() {
        String threads = "m0() | ".repeat(8) + "m1()";
        Result found = explore(Checks.EXPLORER, NEEDLE, threads, null);
        Story story = found.story().orElseThrow();
        assertThat(story.schedule())
                .as("one step of a writer, then only the reader's")
                .matches("v2 [0-7]( 8)+");
        assertThat(explore(Checks.EXPLORER, NEEDLE, threads, story.schedule()).story())
                .contains(story);
        assertThat(explore(Checks.EXPLORER, NEEDLE, threads, null).story()).contains(story);
    }

    @Test
    void aSearchThatHadNoTimeSaysThatItHasCoveredNothing() {
        Result result = Checks.EXPLORER
                .maxTime(Duration.ofNanos(1))
                .explore(Checks.subject(QUEUE, null, LARGE), Memory.SC, null);
        assertThat(result.message()).contains("limit on time", "Nothing was covered");
    }

    @Test
    void aSearchThatRunsOutOfStatesSaysWhatItHasCovered() {
        Result result = Checks.EXPLORER.maxStates(10_000).explore(Checks.subject(QUEUE, null, LARGE), Memory.SC, null);
        Coverage coverage = result.coverage().orElseThrow();
        assertThat(coverage.preemptions()).isBetween(0, 2);
        assertThat(coverage.randomRuns()).isPositive();
        assertThat(result.message()).contains("limit on states", coverage.toString(), "fewer threads");
    }

    @Test
    void aNegativeBoundIsRefused() {
        assertThatThrownBy(() -> Explorer.create().preemptions(-1)).hasMessageContaining("from 0");
    }
}
