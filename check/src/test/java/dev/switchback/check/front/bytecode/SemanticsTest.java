package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Story;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the front end models, each beside a twin that differs in just that. */
class SemanticsTest {
    private static final String SPECIMENS = "dev.switchback.check.front.bytecode.Specimens.";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            CountedSpin; await(100) | open(); NOT_LINEARIZABLE
            CountedSpin; await(201) | open(); HOLDS
            Waits; spinPlainly() | openPlainly(); HOLDS
            Waits; spinPlainly() | open(); DEADLOCK
            Waits; parkInLoop() | open(); HOLDS
            Waits; parkInLoop() | openSilently(); DEADLOCK
            Waits; parkOnce() | open(); NOT_LINEARIZABLE
            Waits; poll() | openSilently(); HOLDS
            Waits; poll() | openPlainly(); DEADLOCK
            Waits; spinUntilDeadline() | openPlainly(); HOLDS
            Waits; sleepOften(); HOLDS
            TimeOuts; retry(6) | release(); NOT_LINEARIZABLE
            TimeOuts; retry(9) | release(); HOLDS
            TimeOuts; poll() | open(); HOLDS
            TimeOuts; poll() | release(); DEADLOCK
            TimeOuts; pollNotingTheTime() | open(); INCONCLUSIVE
            Waits; spinAllocating() | open(); HOLDS
            Waits; spinAllocating() | openPlainly(); DEADLOCK
            Waits; waitInLoop() | waitInLoop() | signal(); HOLDS
            Waits; waitInLoop() | openPlainly(); DEADLOCK
            Waits; waitOnce() | signal(); NOT_LINEARIZABLE
            Waits; waitTimed() | signal(); HOLDS
            Waits; register() waitInLoop() | interruptWaiter(); HOLDS
            Sharing; nextGlobal() | nextGlobal(); NOT_LINEARIZABLE
            Sharing; nextOwn() nextOwn() | nextOwn(); HOLDS
            Sharing; racySingleton() | racySingleton(); NOT_LINEARIZABLE
            Sharing; singleton() | singleton(); HOLDS
            Sharing; fill() | copy(); NOT_LINEARIZABLE
            Sharing; fill() | copyLocked(); HOLDS
            Sharing; escape() | readEscaped(); NOT_LINEARIZABLE
            Tickets; issue() | issue(); NOT_LINEARIZABLE
            Tickets; issueLocked() | issueLocked() stamp(); HOLDS
            WeakCas; once() | once(); NOT_LINEARIZABLE
            WeakCas; onceStrongly() | onceStrongly(); HOLDS
            WeakCas; next() | next(); HOLDS
            RateLimit; admit() | admit(); NOT_LINEARIZABLE
            RateLimit; admitLocked() | admitLocked(); HOLDS
            Initializers; snapshot() | snapshot(); NOT_LINEARIZABLE
            Initializers; own() | own(); HOLDS
            Initializers; left() | right(); DEADLOCK
            Initializers; left() right() | left(); HOLDS
            Barrier; meet() | meet(); INCONCLUSIVE
            Barrier; meetSilently() | meetSilently(); DEADLOCK
            Spread; sum(0) sum(3, 1, 2) | sum(1, 1L) count(null) count("a", 1); HOLDS
            Spread; sum(4, 1, 2); DEADLOCK
            """)
    void theVerdictIsTheSameWithAndWithoutSkippedReads(String type, String threads, String expected) {
        for (Explorer explorer : List.of(Checks.EXPLORER, Checks.EXPLORER.without(Reduction.values()))) {
            Result result = explorer.explore(Checks.subject(SPECIMENS + type, null, threads), Memory.SC, null);
            assertThat(Checks.outcome(result)).as(result::toString).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"none, SC, HOLDS", "none, TSO, EXCEPTION", "release, TSO, EXCEPTION", "full, TSO, HOLDS"})
    void onlyAFullFenceKeepsAReadBehindAStore(String fence, Memory memory, String expected) {
        String threads = "exclude(0, \"" + fence + "\") | exclude(1, \"" + fence + "\")";
        assertThat(Checks.outcome(Checks.verify(SPECIMENS + "Flags", null, threads, memory)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exit(); tries to exit the JVM; exit
            start(); starts or joins a thread; start
            join(); starts or joins a thread; join
            catchAll(); the native method; catchAll
            loop(); 20,000,000 instructions; loop
            allocate(); 8,000,000 fields and elements; allocate
            recurse(0); 1000 nested calls; recurse
            foreignIfOverlapped() | foreignIfOverlapped(); the native method; foreignIfOverlapped
            """)
    void whatCannotBeInterpretedIsInconclusiveWithItsLine(String threads, String reason, String method) {
        Result result = Checks.verify(Specimens.Unmodelled.class, threads);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains(reason).containsPattern(method + " \\(Specimens.java:\\d+\\)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            admit(); admit() | admit(); HOLDS
            admit() pause(); admit() | admit(); NOT_LINEARIZABLE
            admit(); pause() admit() | admit(); NOT_LINEARIZABLE
            admit(); pause() admitLocked() | admitLocked(); HOLDS
            """)
    void theTimeOfASleepHasPassedForLaterCalls(String before, String threads, String expected) {
        assertThat(Checks.outcome(Checks.verify(SPECIMENS + "RateLimit", before, threads, Memory.SC)))
                .isEqualTo(expected);
    }

    @Test
    void checkedCodeWritesNoFile(@TempDir Path folder) {
        String file = folder.resolve("written").toString().replace('\\', '/');
        assertThat(Checks.verify(Specimens.Unmodelled.class, "write(\"" + file + "\")")
                        .message())
                .contains("can do no I/O");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLoopThatCountsForEverEndsAtALimit() {
        assertThat(Checks.verify(Specimens.Waits.class, "spinCounting() | open()")
                        .message())
                .contains("20,000", "spinCounting (Specimens.java:");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "awaitCounting() | open()",
                "awaitCountingInField() | open()",
                "awaitCounting() | openAfterWork()"
            })
    void aFaultAtOneTurnOfAnEndlessCountIsFound(String threads) {
        assertThat(Checks.verify(Specimens.CountedSpin.class, threads).violation())
                .contains(Violation.NOT_LINEARIZABLE);
    }

    @Test
    void aViolationIsFoundBesideWhatCannotBeInterpreted() {
        Result result = Checks.verify(
                Specimens.Unmodelled.class, "foreignIfOverlapped() next() | foreignIfOverlapped() next()");
        assertThat(result.violation()).contains(Violation.NOT_LINEARIZABLE);
    }

    @Test
    void aStoryFoldsASpinAndShowsEachAccessWithItsLine() {
        Story story = Checks.verify(Specimens.CountedSpin.class, "await(100) | open()")
                .story()
                .orElseThrow();
        assertThat(story.steps())
                .map(Story.Step::text)
                .containsExactly(
                        "begins await(100)",
                        "reads open = false",
                        "repeats that 99 times",
                        "begins open()",
                        "writes open = true",
                        "returns",
                        "reads open = true",
                        "returns -1");
        assertThat(story.steps().get(1).source()).matches("Specimens.java:\\d+");
    }
}
