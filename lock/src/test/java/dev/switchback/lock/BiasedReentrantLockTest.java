package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.bias.tenure.Family;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the contract tests leave out: the bias, fairness and subclasses. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
class BiasedReentrantLockTest {
    private final Actor owner = new Actor("owner");
    private final Actor visitor = new Actor("visitor");

    @AfterEach
    void dismiss() {
        owner.close();
        visitor.close();
    }

    @Test
    void everyMethodThatCanBeOverriddenIs() throws NoSuchMethodException {
        for (Method method : ReentrantLock.class.getDeclaredMethods()) {
            int modifiers = method.getModifiers();
            if ((Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)) && !Modifier.isFinal(modifiers)) {
                assertThat(BiasedReentrantLock.class.getDeclaredMethod(method.getName(), method.getParameterTypes()))
                        .returns(modifiers, Method::getModifiers);
            }
        }
    }

    @Test
    void ownerLeavesTheInheritedLockAlone() {
        BiasedReentrantLock lock = Start.subclassBiasedTo(owner);
        Condition condition = lock.newCondition();
        owner.run(() -> {
            lock.lock();
            condition.signalAll();
            assertThat(lock.hasWaiters(condition)).isFalse();
            assertThat(lock.getHoldCount()).isOne();
            assertThat(lock.inheritedHolds()).isZero();
        });
    }

    @Test
    void aLockThatNobodyTookIsRenewedAndOneThatChangedHandsIsEarnedAgain() {
        BiasedReentrantLock lock = (BiasedReentrantLock) Start.SUBCLASS_ENDED_ELSEWHERE.create(owner, visitor);
        Start.useUntimed(owner, lock, 1);
        assertThat(lock.lease.tenure.isActive()).isTrue();
        Start.useUntimed(visitor, lock, 100);
        assertThat(lock.lease.tenure.refersTo(visitor.thread)).isTrue();
    }

    @Test
    void finalQueriesSeeThoseWhoWaitForAnUnbiasedHolder() {
        BiasedReentrantLock lock = Start.subclassBiasedTo(visitor);
        owner.run(lock::lock);
        Future<Boolean> waiter = visitor.start(() -> Start.use(lock, 1));
        Actor.until("it is queued", () -> lock.hasQueuedThread(visitor.thread));
        assertThat(lock.getQueueLength()).isOne();
        owner.run(lock::unlock);
        result(waiter);
    }

    @Test
    void aFairLockHasNoBiasAndATimedAttemptDoesNotBarge() throws InterruptedException {
        BiasedReentrantLock lock = new BiasedReentrantLock(true);
        Start.useUntimed(owner, lock, 200);
        assertThat(lock.isFair()).isTrue();
        assertThat(lock.lease).isSameAs(Lease.NONE);
        for (int round = 0; round < 100; round++) {
            lock.lock();
            Future<Boolean> waiter = visitor.start(lock::lock);
            Actor.until("it is queued", lock::hasQueuedThreads);
            lock.unlock();
            assertThat(lock.tryLock(0, TimeUnit.SECONDS)).isFalse();
            result(waiter);
            visitor.run(lock::unlock);
        }
    }

    @Test
    void noMethodCallsAnotherThatASubclassOverrides() throws InterruptedException {
        List<String> calls = new ArrayList<>();
        @SuppressWarnings("serial")
        ReentrantLock lock = new BiasedReentrantLock(getClass()) {
            @Override
            public boolean tryLock() {
                calls.add("tryLock");
                return super.tryLock();
            }

            @Override
            public int getHoldCount() {
                calls.add("getHoldCount");
                return super.getHoldCount();
            }

            @Override
            public void unlock() {
                calls.add("unlock");
                super.unlock();
            }
        };
        Start.useUntimed(owner, lock, 1);
        lock.lock();
        assertThat(lock.tryLock(1, TimeUnit.SECONDS)).isTrue();
        assertThat(lock.newCondition().awaitNanos(0)).isNotPositive();
        assertThat(lock.isHeldByCurrentThread()).isTrue();
        assertThat(calls).containsExactly("unlock");
    }

    @Test
    void oneHoldTooManyIsRefused() {
        BiasedReentrantLock lock = Start.subclassBiasedTo(owner);
        lock.lease.holds = Integer.MAX_VALUE;
        owner.run(() -> assertThatThrownBy(lock::lock).hasMessage("Maximum lock count exceeded"));
        assertThat(owner.call(lock::getHoldCount)).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void theConstructorNamesTheFamily() {
        assertThat(new BiasedReentrantLock(String.class).family).isSameAs(Family.of(String.class));
        assertThat(new BiasedReentrantLock().family).isSameAs(Family.common());
    }
}
