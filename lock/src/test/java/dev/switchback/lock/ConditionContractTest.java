package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@SuppressWarnings("WaitNotInLoop") // each single return is under test
class ConditionContractTest extends Contract {
    private Condition condition;

    @BeforeEach
    void createCondition() {
        condition = lock.newCondition();
    }

    @Test
    void awaitGivesUpAllHoldsAndRestoresThem() {
        for (Callable<Boolean> wait : endlessWaits()) {
            hold(3);
            Future<Boolean> waiter = caller.ask(wait);
            second.run(lock::lock);
            assertThat(second.test(() -> subject.hasWaiters().test(condition))).isTrue();
            second.run(condition::signal);
            assertThat(waiter).isNotDone();
            release(second, 1);
            assertThat(result(waiter)).isTrue();
            assertThat(holdsOf(caller)).isEqualTo(3);
            release(caller, 3);
        }
    }

    @Test
    void timedOutAwaitRestoresTheHolds() {
        hold(2);
        caller.run(() -> {
            for (long time : new long[] {0, -1, Long.MIN_VALUE, 1}) {
                assertThat(condition.awaitNanos(time)).isNotPositive();
                assertThat(condition.await(time, MILLISECONDS)).isFalse();
                assertThat(condition.awaitUntil(Date.from(Instant.EPOCH))).isFalse();
                assertThat(subject.holdCount().getAsInt()).isEqualTo(2);
            }
        });
        release(caller, 2);
    }

    @Test
    void pendingInterruptIsThrownAndClearedWithTheHoldsKept() {
        hold(2);
        for (Callable<Boolean> wait : endlessWaits()) {
            caller.run(() -> {
                Thread.currentThread().interrupt();
                assertThat(isInterrupted(wait)).isTrue();
            });
            assertThat(holdsOf(caller)).isEqualTo(2);
        }
        release(caller, 2);
    }

    @Test
    void interruptedAwaitThrowsOnlyOnceItHasItsHoldsBack() {
        for (Callable<Boolean> wait : endlessWaits()) {
            hold(2);
            Future<Boolean> waiter = caller.ask(() -> isInterrupted(wait));
            second.run(lock::lock);
            caller.thread.interrupt();
            Actor.until("it wants the lock back", caller::isParkedOnLock);
            release(second, 1);
            assertThat(result(waiter)).isTrue();
            assertThat(holdsOf(caller)).isEqualTo(2);
            release(caller, 2);
        }
    }

    @Test
    void uninterruptibleAwaitKeepsTheInterrupt() {
        hold(2);
        Future<Boolean> waiter = caller.ask(() -> {
            condition.awaitUninterruptibly();
            return Thread.interrupted();
        });
        second.run(lock::lock);
        caller.thread.interrupt();
        Actor.until("it has seen the interrupt", () -> !caller.thread.isInterrupted());
        assertThat(second.test(() -> subject.hasWaiters().test(condition))).isTrue();
        second.run(condition::signal);
        release(second, 1);
        assertThat(result(waiter)).isTrue();
        assertThat(holdsOf(caller)).isEqualTo(2);
        release(caller, 2);
    }

    @Test
    void interruptAfterTheSignalStaysSet() {
        Future<Boolean> waiter = awaiting(second, () -> condition.await(1, DAYS) && Thread.interrupted());
        holdBiased();
        caller.run(condition::signal);
        second.thread.interrupt();
        release(caller, 1);
        assertThat(result(waiter)).isTrue();
    }

    @Test
    void signalWakesTheLongestWaiterAndSignalAllTheRest() {
        Future<Boolean> one = awaiting(second, () -> condition.await(1, DAYS));
        Future<Boolean> two = awaiting(third, () -> condition.await(1, DAYS));
        Future<Boolean> three = awaiting(bystander, () -> condition.await(1, DAYS));
        holdBiased();
        caller.run(condition::signal);
        release(caller, 1);
        assertThat(result(one)).isTrue();
        caller.run(lock::lock);
        assertThat(caller.call(() -> subject.waitQueueLength().applyAsInt(condition)))
                .isEqualTo(2);
        assertThat(caller.call(() -> subject.waitingThreads().apply(condition)))
                .containsExactlyInAnyOrder(third.thread, bystander.thread);
        release(caller, 1);
        holdBiased();
        caller.run(condition::signalAll);
        release(caller, 1);
        assertThat(result(two)).isTrue();
        assertThat(result(three)).isTrue();
    }

    @Test
    void signalPassesOverAnInterruptedWaiter() {
        Future<Boolean> gone = awaiting(second, () -> isInterrupted(() -> condition.await(1, DAYS)));
        Future<Boolean> waiter = awaiting(third, () -> condition.await(1, DAYS));
        holdBiased();
        second.thread.interrupt();
        Actor.until("it wants the lock back", second::isParkedOnLock);
        caller.run(condition::signal);
        release(caller, 1);
        assertThat(result(gone)).isTrue();
        assertThat(result(waiter)).isTrue();
    }

    @Test
    void signalPassesOverAWaiterThatTimedOut() {
        Future<Boolean> gone = awaiting(second, () -> !condition.await(10, MILLISECONDS));
        Future<Boolean> waiter = awaiting(third, () -> condition.await(1, DAYS));
        holdBiased();
        Actor.until("its time is up", () -> gone.isDone() || second.isParkedOnLock());
        caller.run(condition::signal);
        release(caller, 1);
        assertThat(result(gone)).isTrue();
        assertThat(result(waiter)).isTrue();
    }

    @Test
    void conditionRefusesEveryoneButTheHolder() {
        refusesCondition(caller, second, bystander);
        hold(1);
        refusesCondition(second, bystander);
        assertThat(holdsOf(caller)).isOne();
        release(caller, 1);
        refusesCondition(caller);
    }

    private void refusesCondition(Actor... actors) {
        String before = lock.toString();
        for (Actor actor : actors) {
            actor.run(() -> {
                endlessWaits().forEach(wait -> isRefused(wait::call));
                queries()
                        .forEach(query -> isRefused(
                                () -> assertThat(query.apply(condition)).isNull()));
                isRefused(condition::awaitUninterruptibly);
                isRefused(condition::signal);
                isRefused(condition::signalAll);
            });
        }
        assertThat(lock).hasToString(before);
    }

    @Test
    void queriesRefuseAForeignCondition() {
        hold(1);
        caller.run(() -> {
            for (Function<Condition, ?> query : queries()) {
                assertThatNullPointerException().isThrownBy(() -> query.apply(null));
                assertThatIllegalArgumentException().isThrownBy(() -> query.apply(new BiasedLock().newCondition()));
                assertThatIllegalArgumentException().isThrownBy(() -> query.apply(new ReentrantLock().newCondition()));
            }
        });
        release(caller, 1);
    }

    /** Starts a wait under the lock, and returns when the lock has been given up for it. */
    private Future<Boolean> awaiting(Actor actor, Callable<Boolean> wait) {
        actor.run(lock::lock);
        Future<Boolean> pending = actor.ask(() -> {
            try {
                return wait.call();
            } finally {
                lock.unlock();
            }
        });
        caller.run(() -> Start.use(lock, 1));
        return pending;
    }

    /** The waiters have ended any bias, so in the biased states the caller earns a new one before it holds. */
    private void holdBiased() {
        if (start != Start.NEVER_USED && start != Start.ORDINARY && lock instanceof BiasedLock ours) {
            Start.useUntimed(caller, ours, 200);
        } else if (lock instanceof BiasedReentrantLock) {
            Start.useUntimed(caller, lock, 200); // which must earn none while a thread awaits
        }
        hold(1);
    }

    private List<Callable<Boolean>> endlessWaits() {
        return List.of(
                () -> {
                    condition.await();
                    return true;
                },
                () -> condition.await(Long.MAX_VALUE, DAYS),
                () -> condition.awaitNanos(Long.MAX_VALUE) > 0,
                () -> condition.awaitUntil(Date.from(Instant.now().plusSeconds(86_400))));
    }

    private List<Function<Condition, ?>> queries() {
        return List.of(subject.hasWaiters()::test, subject.waitQueueLength()::applyAsInt, subject.waitingThreads());
    }

    private static void isRefused(Actor.Action action) {
        assertThatThrownBy(action::run).isInstanceOf(IllegalMonitorStateException.class);
    }

    private static boolean isInterrupted(Callable<Boolean> wait) {
        assertThatThrownBy(wait::call).isInstanceOf(InterruptedException.class);
        return !Thread.interrupted();
    }
}
