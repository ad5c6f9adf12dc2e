package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class QueryContractTest extends Contract {
    @Test
    void freeLockIsHeldByNobody() {
        for (Actor actor : new Actor[] {caller, second, bystander}) {
            assertThat(holdsOf(actor)).isZero();
            assertThat(actor.test(subject.isHeld()::getAsBoolean)).isFalse();
            assertThat(actor.test(subject.isLocked()::getAsBoolean)).isFalse();
        }
        assertThat(subject.owner().get()).isNull();
        assertThat(subject.isFair().getAsBoolean()).isFalse();
        assertThat(lock.toString()).endsWith("[Unlocked]");
    }

    @Test
    void heldLockNamesItsHolder() {
        hold(1);
        assertThat(caller.test(subject.isHeld()::getAsBoolean)).isTrue();
        assertThat(bystander.test(subject.isHeld()::getAsBoolean)).isFalse();
        assertThat(holdsOf(bystander)).isZero();
        assertThat(subject.isLocked().getAsBoolean()).isTrue();
        assertThat(subject.owner().get()).isSameAs(caller.thread);
        assertThat(lock.toString()).endsWith("[Locked by thread caller]");
        release(caller, 1);
    }

    @Test
    void queueQueriesFollowTheWaiters() {
        hold(1);
        assertThat(subject.hasQueuedThreads().getAsBoolean()).isFalse();
        Future<Boolean> one = queue(second, this::passThrough);
        Future<Boolean> two = queue(third, this::passThrough);
        assertThat(subject.hasQueuedThreads().getAsBoolean()).isTrue();
        assertThat(subject.queueLength().getAsInt()).isEqualTo(2);
        assertThat(subject.queuedThreads().get()).containsExactlyInAnyOrder(second.thread, third.thread);
        assertThat(subject.hasQueuedThread().test(caller.thread)).isFalse();
        assertThatNullPointerException()
                .isThrownBy(() -> subject.hasQueuedThread().test(null));
        release(caller, 1);
        result(one);
        result(two);
        assertThat(subject.hasQueuedThreads().getAsBoolean()).isFalse();
    }

    @Test
    @SuppressWarnings("WaitNotInLoop") // the waits only time out
    void deserializedLockIsFreeAndKeepsItsConditions() throws Exception {
        hold(2);
        Condition condition = lock.newCondition();
        caller.run(() -> condition.awaitNanos(0));
        Object[] copies = copyOf(lock, condition);
        Subject copy = Subject.of((Lock) copies[0]);
        assertThat(copy.isLocked().getAsBoolean()).isFalse();
        assertThat(caller.call(copy.holdCount()::getAsInt)).isZero();
        second.run(() -> {
            assertThat(copy.lock().tryLock()).isTrue();
            assertThat(((Condition) copies[1]).awaitNanos(0)).isNotPositive();
            assertThat(copy.holdCount().getAsInt()).isOne();
        });
        assertThat(holdsOf(caller)).isEqualTo(2);
        release(caller, 2);
    }

    @Test
    void deserializedLockHasNoBias() throws Exception {
        hold(1);
        assertThat(copyOf(lock)[0].toString()).endsWith("[Unlocked]").doesNotContain("[Biased");
        release(caller, 1);
    }

    private static Object[] copyOf(Object... originals) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(originals);
        }
        return (Object[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Test
    @SuppressWarnings("deprecation") // threadId() came with JDK 19
    void jvmSeesADeadlock() {
        Lock other = start.create(second, bystander);
        hold(1);
        second.run(other::lock);
        Future<Boolean> one = queue(second, this::passThrough);
        Future<Boolean> two = caller.start(other::lockInterruptibly);
        Actor.until("the cycle is closed", caller::isParkedOnLock);
        long[] deadlocked = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
        caller.thread.interrupt();
        release(caller, 1);
        result(one);
        assertThat(two).isDone();
        assertThat(deadlocked).containsExactlyInAnyOrder(caller.thread.getId(), second.thread.getId());
    }

    @Test
    void jvmSeesNoDeadlockThroughAFormerOwner() {
        Lock other = start.create(second, bystander);
        hold(1);
        release(caller, 1);
        second.run(other::lock);
        Future<Boolean> one = caller.start(other::lock);
        Actor.until("the former owner waits", caller::isParkedOnLock);
        third.run(lock::lock);
        Future<Boolean> two = queue(second, this::passThrough);
        assertThat(ManagementFactory.getThreadMXBean().findDeadlockedThreads()).isNull();
        release(third, 1);
        result(two);
        second.run(other::unlock);
        result(one);
    }
}
