package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The owner never comes back by itself in these tests, so an acquisition that depended on it would hang. */
@Tag("contract")
@OnExpectedFence
@ParameterizedClass
@EnumSource(AbsentOwnerTest.Owner.class)
class AbsentOwnerTest {
    enum Owner {
        PLATFORM,
        VIRTUAL,
        SUBCLASS;

        ThreadFactory factory() {
            return switch (this) {
                case PLATFORM -> Thread::new;
                case VIRTUAL -> Actor.virtualThreads();
                case SUBCLASS -> Opaque::new;
            };
        }
    }

    /** Each lasts until an interrupt. */
    enum Absence {
        SLEEPS,
        WAITS,
        READS,
        COMPUTES;

        void spend() throws IOException {
            try {
                switch (this) {
                    case SLEEPS -> Thread.sleep(Long.MAX_VALUE);
                    case WAITS -> new CountDownLatch(1).await();
                    case READS -> read();
                    case COMPUTES -> {
                        while (!Thread.currentThread().isInterrupted()) {
                            Thread.onSpinWait();
                        }
                    }
                }
            } catch (InterruptedException | ClosedByInterruptException over) {
                // The test has called the owner back.
            }
            Thread.interrupted();
        }

        private static void read() throws IOException {
            Pipe pipe = Pipe.open();
            try (Pipe.SourceChannel source = pipe.source()) {
                source.read(ByteBuffer.allocate(1));
            } finally {
                pipe.sink().close();
            }
        }
    }

    /** A thread that gives no useful answer to anything that can be overridden. */
    private static final class Opaque extends Thread {
        Opaque(Runnable task) {
            super(task);
        }

        @Override
        public StackTraceElement[] getStackTrace() {
            throw new UnsupportedOperationException();
        }

        @Override
        public State getState() {
            return State.TERMINATED;
        }

        @Override
        @SuppressWarnings("deprecation")
        public long getId() {
            return 1;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Thread;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    @Parameter
    Owner kind;

    private final Actor visitor = new Actor("visitor");
    private Actor owner;
    private List<Lock> locks;

    @BeforeEach
    void createLocks() {
        assumeTrue(kind != Owner.VIRTUAL || Runtime.version().feature() >= 21, "virtual threads need JDK 21");
        owner = new Actor("owner", kind.factory());
        locks = List.of(Start.biasedTo(owner), new BiasedLock(), new ReentrantLock());
        owner.run(() -> locks.forEach(lock -> Start.use(lock, 1)));
    }

    @AfterEach
    void dismiss() {
        visitor.close();
        if (owner != null) {
            owner.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void freeLockIsAcquiredWithoutTheOwner(Absence absence) throws Exception {
        Future<Boolean> away = sendAway(absence);
        assertThat(locks).allMatch(lock -> visitor.test(lock::tryLock));
        assertThat(away).isNotDone();
        owner.thread.interrupt();
        result(away);
        assertThat(locks).noneMatch(lock -> owner.test(lock::tryLock));
    }

    @ParameterizedTest
    @EnumSource
    void heldLockWaitsForTheOwner(Absence absence) throws Exception {
        owner.run(() -> locks.forEach(Lock::lock));
        Future<Boolean> away = sendAway(absence);
        assertThat(locks).noneMatch(lock -> visitor.test(lock::tryLock));
        Future<Boolean> waiter = visitor.start(() -> locks.forEach(Lock::lock));
        Actor.until("the visitor has parked", visitor::isParkedOnLock);
        owner.thread.interrupt();
        result(away);
        owner.run(() -> locks.forEach(Lock::unlock));
        assertThat(result(waiter)).isTrue();
    }

    @Test
    void freeLockOfAnEndedOwnerIsAcquiredWithoutAFence() {
        owner.end();
        assertThat(locks).allMatch(lock -> visitor.test(lock::tryLock));
        assertThat(((BiasedLock) locks.get(0)).statistics().heavyFences()).isZero();
    }

    @Test
    void lockThatAnEndedOwnerHoldsStaysLocked() {
        owner.run(() -> locks.forEach(Lock::lock));
        owner.end();
        assertThat(locks).noneMatch(lock -> visitor.test(() -> lock.tryLock(1, MILLISECONDS)));
    }

    /** Returns when the owner has got as far into its absence as can be told from outside. */
    private Future<Boolean> sendAway(Absence absence) throws InterruptedException {
        CountDownLatch left = new CountDownLatch(1);
        Future<Boolean> away = owner.start(() -> {
            left.countDown();
            absence.spend();
        });
        left.await();
        if (kind != Owner.SUBCLASS) {
            String call = switch (absence) {
                case SLEEPS -> "sleep";
                case WAITS -> "await";
                // JDK 21 can lose an interrupt that comes just before the native call.
                case READS -> kind == Owner.PLATFORM ? "read0" : "read";
                case COMPUTES -> "spend";
            };
            Actor.until("it is in " + call, () -> methodsOf(owner.thread).anyMatch(call::equals));
        }
        return away;
    }

    private static Stream<String> methodsOf(Thread thread) {
        return Arrays.stream(thread.getStackTrace()).map(StackTraceElement::getMethodName);
    }
}
