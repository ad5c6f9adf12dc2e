package dev.switchback.check.front.bytecode.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Explores {@link Programs}. */
class ThreadsOfATestTest {
    private static final String PROGRAMS = Programs.class.getName().replace('.', '/');
    private static final Explorer EXPLORER = Explorer.create().maxTime(Duration.ofMinutes(2));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "startAndJoinOrderPlainAccesses",
                "manyThreadsOneAfterAnother",
                "interruptsASleepAndAJoin",
                "aTimedJoinRunsOut",
                "goesThroughItsStates",
                "waitsOnAThread",
                "aJoinGivesUpTheThreadsMonitor",
                "aGroupKnowsItsThreads",
                "aSubclassIsTheCurrentThreadAndInherits",
                "anInitializerStartsAThread",
                "timerFires",
                "aLaterThreadInheritsNoLock",
                "barrierOrdersBothSides"
            })
    void holdsAsItDoesOnTheRealJvm(String program) throws Exception {
        Programs.class.getDeclaredMethod(program).invoke(new Programs());

        Result result = explore(program).result();
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scheduledTasksRunInTheirOrder", "forkJoinPoolRuns"})
    void theLargerPoolsRunFromTheirOwnCode(String program) throws Exception {
        Programs.class.getDeclaredMethod(program).invoke(new Programs());

        Result result = explore(program, EXPLORER.preemptions(1), Memory.SC, Timeouts.LAST, null)
                .result();
        assertThat(result.verdict() == Verdict.HOLDS
                        || result.coverage()
                                .filter(covered -> covered.preemptions() == 1)
                                .isPresent())
                .as("%s", result)
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lostUpdate                 | Exception in thread "main" java.lang.IllegalArgumentException: check failed
            grandchildren              | Exception in thread "main"
            throwsAfterMainHasReturned | Exception in thread "late" java.lang.IllegalStateException: in late
            aDaemonMayStillThrow       | Exception in thread "Thread-0"
            poolRaces                  | Exception in thread "main"
            futuresRace                | Exception in thread "main"
            aPoolWouldHideAnAssertion  | Exception in thread "pool-1-thread-1" java.lang.AssertionError: not set
            exitsWithAFailure          | System.exit(3)
            poolIsNeverShutDown        | main has returned, but the JVM waits for the threads that are no daemons
            waitsWithNoThreadStarted   | main waits in CountDownLatch.await at Programs.java:
            monitorsInTwoOrders        | for the monitor of right, which other took at Programs.java:
            lockIsNeverFreed           | which holder took at Programs.java:
            """)
    void aFaultIsFoundAndItsScheduleReplays(String program, String message) {
        TestReport found = explore(program);

        assertThat(found.result().verdict()).as("%s", found.result()).isEqualTo(Verdict.VIOLATED);
        assertThat(found.result().message()).contains(message);
        assertThat(explore(program, EXPLORER, Memory.SC, Timeouts.LAST, found.schedule())
                        .trace())
                .isEqualTo(found.trace());
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void virtualThreadsAreThreads() {
        assertThat(explore("virtualThreadsRace").trace()).contains("starts virtual#2", "check failed");
    }

    @ParameterizedTest
    @CsvSource({
        "aDaemonMayNeverEnd, SC, LAST, HOLDS",
        "waitsUntilItIsTheOnlyThread, SC, LAST, HOLDS",
        "aJoinSwallowsANotify, SC, LAST, VIOLATED",
        "exitsWhileAnotherWaits, SC, LAST, HOLDS",
        "reliesOnASleep, SC, LAST, HOLDS",
        "reliesOnASleep, SC, ANY, VIOLATED",
        "aTimedJoinRunsOut, SC, NEVER, VIOLATED",
        "plainFlag, TSO, LAST, HOLDS",
        "plainFlag, JAVA, LAST, VIOLATED",
        "startAndJoinOrderPlainAccesses, JAVA, LAST, HOLDS",
        "manyThreadsOneAfterAnother, JAVA, LAST, HOLDS",
    })
    void theVerdictFollowsTheModel(String program, Memory memory, Timeouts timeouts, Verdict verdict) {
        Result result = explore(program, EXPLORER, memory, timeouts, null).result();
        assertThat(result.verdict()).as("%s", result).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "tooManyThreads, the limit of 16 threads",
        "failsBeyondTheLastSlot, the limit of 16 threads",
        "waitsUntilAnotherIsBlocked, does not model the state BLOCKED"
    })
    void whatIsNotModelledIsInconclusive(String program, String cause) {
        TestReport report = explore(program);

        assertThat(report.result().verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(report.isUnfinished()).isFalse();
        assertThat(report.result().message()).contains(cause, "Programs.java:");
    }

    @Test
    void aFaultIsFoundAmongMoreThreadsThanThereAreSlots() {
        TestReport found = explore("twentyThreadsRace");

        assertThat(found.trace()).contains("joins adder#20", "reads count = 19").doesNotContain("hasNext");
        assertThat(explore("twentyThreadsRace", EXPLORER, Memory.SC, Timeouts.LAST, found.schedule())
                        .trace())
                .isEqualTo(found.trace());
    }

    @Test
    void aTraceHasTheTestsOwnNamesAndLinesAndOutput() {
        TestReport report = explore("lostUpdate");

        assertThat(report.trace())
                .containsPattern("main +starts other +Programs.java:\\d+")
                .containsPattern("other +reads count = 0 +Programs.java:\\d+")
                .contains("joins other", "prints \"count: 1\"");
        assertThat(report.stackTrace()).containsPattern("\tat \\S+Programs.lostUpdate\\(Programs.java:\\d+\\)");
        assertThat(explore("throwsAfterMainHasReturned").stackTrace())
                .contains("Caused by: java.lang.IllegalArgumentException: check failed");
    }

    private static TestReport explore(String program) {
        return explore(program, EXPLORER, Memory.SC, Timeouts.LAST, null);
    }

    private static TestReport explore(
            String program, Explorer explorer, Memory memory, Timeouts timeouts, String schedule) {
        LifeCycle body = new LifeCycle(
                List.of(new LifeCycle.Step(new TestMethod(PROGRAMS, "<init>", "()V", false), 0)),
                new LifeCycle.Step(new TestMethod(PROGRAMS, program, "()V", false), 0),
                null,
                List.of());
        return new TestExplorer(Programs.class.getClassLoader(), explorer, memory, timeouts, Map.of(), false, schedule)
                .explore(new FoundTest.Threaded(program, PROGRAMS, body, true));
    }
}
