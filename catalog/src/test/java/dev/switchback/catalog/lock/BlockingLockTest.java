package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.catalog.Mutant;
import dev.switchback.check.Coverage;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code BiasedLock} as it is compiled, through the JDK's real queue. */
class BlockingLockTest {
    private static final Users USERS = new Users(LockUsers.class);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lock/Transitions.finishGrant; hasQueuedThreads; unbias; lock | lock; SC
            lock/Synchronizer.tryAcquire; visit; unbias; lock | lock; SC
            lock/Synchronizer.prepareToSignal; surrender; unbias; await | signal; SC
            lock/Synchronizer.prepareToAwait; setState; makeCondition hold; awaitHeld | signal lock; SC
            lock/Grant.leave; leaveLate; hold; release | lock; TSO
            bias/tenure/TenurePool.fence; heavy; hold; release | lock; TSO
            """)
    void withoutAStepThatGuardsAWakeUpItDeadlocks(
            String method, String callee, String before, String threads, Memory memory) {
        Result mutant = USERS.explore(Mutant.without(method, callee), before, threads, memory);

        assertThat(mutant.violation()).as(mutant::toString).contains(Violation.DEADLOCK);
        USERS.assertHolds(before, threads, memory);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            ; lock | lock
            ; lock | lockTimed
            hold; interruptAndRelease | lockInterruptibly
            unbias; lock | lock
            makeCondition; await | signal
            makeCondition; awaitTimed | signal
            """)
    void twoThreadsWithStoreBuffers(String before, String threads) {
        USERS.assertHolds(before, threads, Memory.TSO);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            hold; release | lock
            makeCondition hold; awaitHeld | signal
            """)
    void underJavasAccessModes(String before, String threads) {
        USERS.assertHolds(before, threads, Memory.JAVA);
    }

    /** Thread 0 is inside on its bias. The first waiter may leave the queue while the second sleeps behind it. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @ValueSource(
            strings = {
                "release | lock | lock",
                "release | lockTimed | lock",
                "interruptAndRelease | lockInterruptibly | lock"
            })
    void threeThreads(String threads) {
        USERS.assertHolds("unbias hold", threads, Memory.SC);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    void threeThreadsFromTheStart() {
        // A proof takes over 22 million states. The lock uses the threads' ids, so no symmetry applies.
        Explorer bounded = Explorer.create().preemptions(3);
        Result fresh = USERS.explore(
                bounded, LockUsers.class.getClassLoader(), null, "lock | lock | lock", Memory.SC, Users.NO_CALL_THROWS);
        assertThat(fresh.coverage()).as(fresh::toString).contains(new Coverage(3, 0));
        Result mutant = USERS.explore(
                bounded,
                Mutant.without("lock/Synchronizer.tryAcquire", "visit"),
                null,
                "lock | lock | lock",
                Memory.SC,
                Users.NO_CALL_THROWS);
        assertThat(mutant.violation()).as(mutant::toString).contains(Violation.DEADLOCK);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void twoVisitorsRaceToMakeTheQueue() {
        USERS.assertHolds("hold", "release | lock | lock", Memory.SC);
    }
}
