package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An error at any step leaves the lock with its holder or free, and wakes whoever waits. */
class ErrorTest {
    private static final List<Start> STARTS = List.of(
            Start.NEVER_USED,
            Start.ORDINARY,
            Start.BIASED_TO_CALLER,
            Start.BIASED_TO_ANOTHER,
            Start.REVOKED_AND_LEFT,
            Start.ENDED_ELSEWHERE,
            Start.BIASED_AGAIN);

    enum Operation {
        LOCK(0),
        REENTER(1),
        UNLOCK(1),
        UNLOCK_INNER(2),
        AWAIT(2);

        final int holdsBefore;

        Operation(int holdsBefore) {
            this.holdsBefore = holdsBefore;
        }

        /** Returns the hold count that a success leaves. */
        @SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
        int apply(BiasedLock lock) throws InterruptedException {
            switch (this) {
                case LOCK, REENTER -> {
                    lock.lock();
                    return holdsBefore + 1;
                }
                case UNLOCK, UNLOCK_INNER -> {
                    lock.unlock();
                    return holdsBefore - 1;
                }
                default -> {
                    assertThat(lock.newCondition().awaitNanos(0)).isNotPositive();
                    return holdsBefore;
                }
            }
        }
    }

    private final Actor victim = new Actor("victim");
    private final Actor other = new Actor("other");

    @AfterEach
    void dismiss() {
        victim.close();
        other.close();
    }

    @ParameterizedTest
    @EnumSource
    void errorAtAnyStepLeavesTheLockUsable(Operation operation) {
        for (Start start : STARTS) {
            for (int streak = 1; streak <= 2; streak++) {
                assertThat(failEachStep(start, operation, streak, false, StackOverflowError::new))
                        .isGreaterThan(1);
                assertThat(failEachStep(start, operation, streak, true, OutOfMemoryError::new))
                        .isGreaterThan(1);
            }
        }
    }

    /** The twin: the handlers do not know this exception, so the same check must find a hold that nobody has. */
    @Test
    void withoutItsHandlersTheLockIsLost() {
        assertThatThrownBy(() -> failEachStep(Start.BIASED_TO_CALLER, Operation.LOCK, 1, false, Unhandled::new))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("holds after the error");
    }

    private static final class Unhandled extends Error {
        private static final long serialVersionUID = 1L;
    }

    /** Returns the number of steps. With a waiter, that thread arrives just before the error. */
    private int failEachStep(Start start, Operation operation, int streak, boolean withWaiter, Supplier<Error> errors) {
        for (int failing = 0; ; failing++) {
            int at = failing;
            BiasedLock lock = (BiasedLock) start.create(victim, other);
            Error error = errors.get();
            AtomicReference<Future<Boolean>> waiter = new AtomicReference<>();
            Interceptor interceptor = new Interceptor(streak, step -> {
                if (step == at) {
                    Future<Boolean> visit = other.start(() -> Start.use(lock, withWaiter ? 1 : 0));
                    Actor.until("it is done or parked", () -> visit.isDone() || other.isHeldUp());
                    waiter.set(visit);
                    throw error;
                }
            });
            victim.run(() -> survive(lock, operation, interceptor, error));
            if (waiter.get() == null) {
                return failing;
            }
            result(waiter.get());
            assertUsable(lock, start + ", step " + at);
        }
    }

    private static void survive(BiasedLock lock, Operation operation, Interceptor interceptor, Error error)
            throws Exception {
        for (int i = 0; i < operation.holdsBefore; i++) {
            assertThat(lock.tryLock()).isTrue();
        }
        try {
            int[] promised = {0};
            interceptor.run(() -> promised[0] = operation.apply(lock));
            assertThat(lock.getHoldCount()).isEqualTo(promised[0]);
        } catch (Error thrown) {
            assertThat(thrown).isSameAs(error);
            // Older JDKs give up reacquiring for an await that has met an error.
            assertThat(lock.getHoldCount())
                    .as("holds after the error")
                    .isIn(operation.holdsBefore, operation == Operation.AWAIT ? 0 : -1);
        }
        releaseAll(lock);
    }

    @Test
    void realStackOverflowsLeaveTheLockUsable() {
        for (Start start : STARTS) {
            try (Actor shallow = new Actor("shallow", task -> new Thread(null, task, "", 160 * 1024))) {
                List<BiasedLock> locks = Stream.generate(() -> (BiasedLock) start.create(shallow, other))
                        .limit(300)
                        .toList();
                Diver diver = new Diver(locks.toArray(BiasedLock[]::new));
                shallow.run(diver::dive);
                assertThat(diver.overflows).isPositive();
                for (BiasedLock lock : locks) {
                    shallow.run(() -> releaseAll(lock));
                    assertUsable(lock, start.name());
                }
            }
        }
    }

    /** Overflows the stack, and then tries one lock at each depth on the way back. */
    private static final class Diver {
        private final BiasedLock[] locks;
        private int next;
        int overflows;

        Diver(BiasedLock[] locks) {
            this.locks = locks;
        }

        @SuppressWarnings({"InfiniteRecursion", "LockNotBeforeTry"})
        void dive() {
            try {
                dive();
            } catch (StackOverflowError bottom) {
                // The way back starts here.
            }
            if (next < locks.length) {
                BiasedLock lock = locks[next++];
                try {
                    lock.lock();
                    lock.unlock();
                } catch (VirtualMachineError overflow) {
                    overflows++;
                }
            }
        }
    }

    private static void releaseAll(BiasedLock lock) {
        while (lock.isHeldByCurrentThread()) {
            lock.unlock();
        }
    }

    private void assertUsable(BiasedLock lock, String after) {
        assertThat(lock.isLocked()).as("locked after %s", after).isFalse();
        assertThat(other.test(lock::tryLock)).as("free after %s", after).isTrue();
        assertThat(victim.test(lock::tryLock)).as("exclusive after %s", after).isFalse();
        other.run(lock::unlock);
    }
}
