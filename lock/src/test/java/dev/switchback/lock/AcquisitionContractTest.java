package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
class AcquisitionContractTest extends Contract {
    @Test
    void everyKindOfAcquisitionReenters() {
        hold(1);
        caller.run(() -> {
            lock.lock();
            lock.lockInterruptibly();
            assertThat(lock.tryLock()).isTrue();
            assertThat(lock.tryLock(0, DAYS)).isTrue();
        });
        for (int holds = 5; holds > 0; holds--) {
            assertThat(holdsOf(caller)).isEqualTo(holds);
            assertThat(second.test(lock::tryLock)).isFalse();
            release(caller, 1);
        }
        assertThat(holdsOf(caller)).isZero();
    }

    @Test
    void holderReentersPastWaiters() {
        hold(1);
        Future<Boolean> waiter = queue(second, this::passThrough);
        assertThat(caller.test(lock::tryLock)).isTrue();
        release(caller, 1);
        assertThat(waiter).isNotDone();
        release(caller, 1);
        result(waiter);
    }

    @Test
    void tryLockTakesAFreeLockAndShutsOutEveryoneElse() {
        assertThat(second.test(lock::tryLock)).isTrue();
        assertThat(caller.test(lock::tryLock)).isFalse();
        assertThat(bystander.test(lock::tryLock)).isFalse();
        assertThat(holdsOf(caller)).isZero();
        release(second, 1);
    }

    @Test
    void formerOwnerWaitsForTheNewHolder() {
        second.run(lock::lock);
        Future<Boolean> waiter = queue(caller, this::passThrough);
        release(second, 1);
        assertThat(result(waiter)).isFalse();
    }

    @Test
    void allWaitersGetTheirTurn() {
        hold(2);
        List<Future<Boolean>> waiters = Stream.of(second, third, bystander)
                .map(actor -> queue(actor, this::passThrough))
                .toList();
        release(caller, 2);
        assertThat(waiters).noneMatch(Actor::result);
    }

    @Test
    void unlockWithoutAHoldThrowsAndChangesNothing() {
        refusesUnlock(caller, second, bystander);
        hold(2);
        refusesUnlock(second, bystander);
        assertThat(holdsOf(caller)).isEqualTo(2);
        release(caller, 2);
        refusesUnlock(caller);
        second.run(lock::lock);
        refusesUnlock(caller, bystander);
        assertThat(holdsOf(second)).isOne();
        release(second, 1);
    }

    private void refusesUnlock(Actor... actors) {
        String before = lock.toString();
        for (Actor actor : actors) {
            actor.run(() -> assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class));
        }
        assertThat(lock).hasToString(before);
    }

    @Test
    void pendingInterruptSurvivesLockAndTryLock() {
        for (Actor actor : List.of(caller, second)) {
            actor.run(() -> {
                Thread.currentThread().interrupt();
                assertThat(lock.tryLock()).isTrue();
                lock.unlock();
                assertThat(passThrough()).isTrue();
            });
        }
    }

    @Test
    void interruptDoesNotEndAPlainLockAndStaysSet() {
        hold(1);
        Future<Boolean> waiter = queue(second, this::passThrough);
        second.thread.interrupt();
        Actor.until("it has parked again", () -> !second.thread.isInterrupted() && second.isParkedOnLock());
        assertThat(waiter).isNotDone();
        release(caller, 1);
        assertThat(result(waiter)).isTrue();
    }

    @Test
    void pendingInterruptIsThrownAndClearedEvenIfNoWaitIsNeeded() {
        for (int holds = 0; holds < 2; holds++) {
            for (Actor.Action acquisition : interruptibleAcquisitions(0)) {
                caller.run(() -> {
                    Thread.currentThread().interrupt();
                    assertThat(isInterrupted(acquisition)).isTrue();
                });
                assertThat(holdsOf(caller)).isEqualTo(holds);
            }
            hold(1);
        }
        release(caller, 2);
    }

    @Test
    void interruptEndsAnInterruptibleWaitAndIsCleared() {
        hold(1);
        for (Actor.Action acquisition : interruptibleAcquisitions(Long.MAX_VALUE)) {
            Future<Boolean> waiter = queue(second, () -> isInterrupted(acquisition));
            second.thread.interrupt();
            assertThat(result(waiter)).isTrue();
            assertThat(holdsOf(second)).isZero();
        }
        release(caller, 1);
    }

    @Test
    void waiterBehindACancelledOneIsWoken() {
        hold(1);
        Future<Boolean> cancelled = queue(second, () -> isInterrupted(lock::lockInterruptibly));
        Future<Boolean> waiter = queue(third, this::passThrough);
        second.thread.interrupt();
        assertThat(result(cancelled)).isTrue();
        release(caller, 1);
        result(waiter);
    }

    private List<Actor.Action> interruptibleAcquisitions(long days) {
        return List.of(
                lock::lockInterruptibly,
                () -> assertThat(lock.tryLock(days, DAYS)).isTrue());
    }

    private static boolean isInterrupted(Actor.Action acquisition) {
        assertThatThrownBy(acquisition::run).isInstanceOf(InterruptedException.class);
        return !Thread.interrupted();
    }

    @Test
    void timeOutOfZeroOrLessMakesOneAttempt() {
        for (long time : new long[] {0, -1, Long.MIN_VALUE}) {
            assertThat(second.test(() -> lock.tryLock(time, NANOSECONDS))).isTrue();
            assertThat(caller.test(() -> lock.tryLock(time, DAYS))).isFalse();
            release(second, 1);
        }
    }

    @Test
    void timeOutIsWaitedInFull() {
        hold(1);
        long begin = System.nanoTime();
        assertThat(second.test(() -> lock.tryLock(5, MILLISECONDS))).isFalse();
        assertThat(System.nanoTime() - begin).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(5));
        release(caller, 1);
    }

    @Test
    void longestTimeOutWaitsForTheLock() {
        hold(1);
        Future<Boolean> waiter = queue(second, () -> lock.tryLock(Long.MAX_VALUE, NANOSECONDS));
        release(caller, 1);
        assertThat(result(waiter)).isTrue();
        release(second, 1);
    }

    @Test
    void missingTimeUnitIsRefusedBeforeTheLockIsTaken() {
        caller.run(() -> assertThatNullPointerException().isThrownBy(() -> lock.tryLock(1, null)));
    }

    @Test
    void updatesUnderTheLockAreNotLost() {
        int[] counter = {0};
        Stream.of(caller, second, bystander)
                .map(actor -> actor.start(() -> {
                    for (int i = 0; i < 5_000; i++) {
                        lock.lock();
                        try {
                            counter[0]++;
                        } finally {
                            lock.unlock();
                        }
                    }
                }))
                .toList()
                .forEach(Actor::result);
        assertThat(counter[0]).isEqualTo(15_000);
    }
}
