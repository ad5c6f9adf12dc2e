package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.catalog.Mutant;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.lock.BiasedReentrantLock;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code BiasedReentrantLock} as it is compiled, with the JDK's lock under it. */
@Tag("once")
class BiasedReentrantLockTest {
    static final class SubclassUsers extends LockUsers {
        SubclassUsers() {
            super(new BiasedReentrantLock());
        }
    }

    private static final Users USERS = new Users(SubclassUsers.class);
    private static final Question LINEARIZABLE = new Question(Progress.NONE, false, false);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            bias/tenure/TenurePool.fence; heavy; lock; tryLock | tryLock; EXCEPTION
            lock/Lease.isVacated; revoke; lock; tryLock | tryLock; EXCEPTION
            lock/LeasePaths.leaveLate; wake; hold; release | lock; DEADLOCK
            lock/LeasePaths.wake; fullFence; hold; release | lock; DEADLOCK
            lock/LeasePaths.beginAwait; wake; makeCondition hold; awaitHeld | signal; DEADLOCK
            lock/LeasePaths.beginAwait; moveHolds; makeCondition hold; awaitHeld | signal; EXCEPTION
            """)
    void eachGuardIsNeeded(String method, String callee, String before, String threads, Violation violation) {
        Result mutant = USERS.explore(Mutant.without(method, callee), before, threads, Memory.TSO);

        assertThat(mutant.violation()).as(mutant::toString).contains(violation);
        USERS.assertHolds(before, threads, Memory.TSO);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ; take | take
            lock; take | take
            hold; release | take
            """)
    void anAttemptFailsOnlyIfTheLockIsHeld(String before, String threads) {
        USERS.explore(getClass().getClassLoader(), before, threads, Memory.TSO, LINEARIZABLE)
                .assertHolds();
    }

    @SuppressWarnings("unused") // called by name
    static final class Watched {
        private final BiasedReentrantLock lock = new BiasedReentrantLock();

        /** Leaves the lock without a bias. */
        @SuppressWarnings("WaitNotInLoop")
        void unbias() throws InterruptedException {
            lock.lock();
            try {
                boolean unused = lock.newCondition().await(0, TimeUnit.SECONDS);
            } finally {
                lock.unlock();
            }
        }

        boolean take() {
            return lock.tryLock();
        }

        boolean isLocked() {
            return lock.isLocked();
        }
    }

    @Test
    void aLockDoesNotLookFreeWhileItsHolderEarnsABias() {
        new Users(Watched.class)
                .linearizability(getClass().getClassLoader(), "unbias", "take | isLocked isLocked", Memory.TSO)
                .assertHolds();
    }

    @Test
    void anOwnerThatGivesWayLetsBothAttemptsFail() {
        Result mutant = USERS.explore(
                Mutant.without("lock/LeasePaths.arriveLate", "unbias"),
                "lock",
                "take | take",
                Memory.TSO,
                LINEARIZABLE);

        assertThat(mutant.violation()).as(mutant::toString).isPresent();
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            ; lock | lock; TSO
            lock; lock | lock; TSO
            unbias; lock | lock; TSO
            hold; release | lockTimed; TSO
            hold; interruptAndRelease | lockInterruptibly; TSO
            makeCondition; await | signal; SC
            hold; release | lock; JAVA
            lock; tryLock | tryLock; JAVA
            makeCondition hold; awaitHeld | signal; JAVA
            hold; release | tryLock | lock; SC
            """)
    void largerScenariosHold(String before, String threads, Memory memory) {
        USERS.assertHolds(before, threads, memory);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void ofThreeAttemptsExactlyOneSucceeds() {
        USERS.explore(getClass().getClassLoader(), "lock", "take | take | take", Memory.SC, LINEARIZABLE)
                .assertHolds();
    }
}
