package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a subclass's tests from every {@link Start}. Each test must leave the lock free and in working order. */
@Tag("contract")
@OnExpectedFence
@ParameterizedClass
@EnumSource(Start.class)
abstract class Contract {
    final Actor caller = new Actor("caller");
    final Actor second = new Actor("second");
    final Actor third = new Actor("third");
    final Actor bystander = new Actor("bystander");

    @Parameter
    Start start;

    Lock lock;
    Subject subject;

    @BeforeEach
    void createLock() {
        lock = start.create(caller, bystander);
        subject = Subject.of(lock);
    }

    @AfterEach
    void lockIsLeftFree() {
        try (caller;
                second;
                third;
                bystander) {
            assertThat(subject.isLocked().getAsBoolean()).as("locked").isFalse();
            assertThat(subject.queueLength().getAsInt()).as("queue length").isZero();
            for (Actor actor : new Actor[] {second, caller, bystander}) {
                assertThat(actor.test(lock::tryLock)).isTrue();
                assertThat(holdsOf(actor)).isOne();
                actor.run(lock::unlock);
            }
        }
    }

    /** Lets the caller take the lock. */
    void hold(int times) {
        for (int i = 0; i < times; i++) {
            caller.run(lock::lock);
        }
        if (start == Start.REVOKED_WHILE_HELD) {
            assertThat(lock.tryLock()).isFalse();
            assertThat(((BiasedLock) lock).statistics().revocations()).isPositive();
        } else if (start == Start.ENDED_ELSEWHERE_WHILE_HELD) {
            Start.endThroughAnotherLock((BiasedLock) lock, caller);
        }
    }

    void release(Actor actor, int times) {
        for (int i = 0; i < times; i++) {
            actor.run(lock::unlock);
        }
    }

    int holdsOf(Actor actor) {
        return actor.call(subject.holdCount()::getAsInt);
    }

    /** Starts an acquisition, and returns when it has parked. */
    <T> Future<T> queue(Actor actor, Callable<T> acquisition) {
        Future<T> pending = actor.ask(acquisition);
        Actor.until(
                "a waiter has parked", () -> subject.hasQueuedThread().test(actor.thread) && actor.isParkedOnLock());
        return pending;
    }

    /** Locks and unlocks, and tells whether the caller's interrupt was set in between. */
    boolean passThrough() {
        lock.lock();
        try {
            return Thread.interrupted();
        } finally {
            lock.unlock();
        }
    }
}
