package dev.switchback.check.front.bytecode.guest;

import static dev.switchback.check.front.bytecode.guest.Signals.ADMITTED;
import static dev.switchback.check.front.bytecode.guest.Signals.CANCELLED;
import static dev.switchback.check.front.bytecode.guest.Signals.INTERRUPTED;
import static dev.switchback.check.front.bytecode.guest.Signals.SIGNALLED;

import java.util.concurrent.TimeUnit;

/**
 * Runs in place of the methods of the same names on a condition of a {@code ReentrantLock}. As in the JDK, no wait ends
 * without a cause, a signal goes to the longest waiter that has not given up, and those who got one take the lock back in
 * their order.
 *
 * <p>The condition has a queue of waiters, and the {@code sync} one of those who got a signal. The lock guards both. A queue
 * is a number with a digit for each thread, the first lowest. Whether a signal or the waiter's giving up came first is
 * settled in the waiter's {@link Signals}.
 */
final class ConditionModel {
    private static final int DIGIT_BITS = 5;
    private static final int DIGIT = (1 << DIGIT_BITS) - 1;
    private static final int MAX_DIGITS = 12;
    private static final long FOREVER = -1;

    private ConditionModel() {}

    static void awaitUninterruptibly(Object sync, Object condition) {
        int holds = enqueue(sync, condition);
        Primitives.await(ADMITTED, 0);
        takeBack(sync, condition, holds, true);
    }

    static void await(Object sync, Object condition) throws InterruptedException {
        sleep(sync, condition, FOREVER);
    }

    static boolean await(Object sync, Object condition, long time, TimeUnit unit) throws InterruptedException {
        return sleep(sync, condition, Math.max(0, unit.toNanos(time)));
    }

    static long awaitNanos(Object sync, Object condition, long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + Math.max(0, nanos);
        sleep(sync, condition, Math.max(0, nanos));
        long left = deadline - System.nanoTime();
        return left <= nanos ? left : Long.MIN_VALUE;
    }

    /** Returns whether a signal has ended the wait. */
    private static boolean sleep(Object sync, Object condition, long nanos) throws InterruptedException {
        Locks.checkInterrupt();
        int holds = enqueue(sync, condition);
        int woken = awaitSignal(nanos);
        boolean signalled = (woken & ADMITTED) != 0;
        if (!signalled && (Locks.raise(Thread.currentThread(), CANCELLED) & SIGNALLED) != 0) {
            signalled = true;
            Primitives.await(ADMITTED, 0);
        }
        takeBack(sync, condition, holds, signalled);
        if (!signalled && (woken & INTERRUPTED) != 0) {
            Primitives.clear(INTERRUPTED);
            throw new InterruptedException();
        }
        return signalled;
    }

    /** Returns the thread's signals at the end of its wait. */
    private static int awaitSignal(long nanos) {
        if (nanos == FOREVER || (nanos > 0 && Primitives.neverTimesOut())) {
            return Primitives.await(ADMITTED | INTERRUPTED, 0);
        }
        if (nanos == 0 || !Primitives.timesOutLast()) {
            int found = Primitives.clear(0);
            if ((found & (ADMITTED | INTERRUPTED)) == 0) {
                Primitives.timedOut(nanos);
            }
            return found;
        }
        long deadline = Primitives.deadline(nanos);
        int found = Primitives.awaitUntil(ADMITTED | INTERRUPTED, 0, deadline);
        if ((found & (ADMITTED | INTERRUPTED)) == 0) {
            Primitives.advanceClock(deadline);
        }
        return found;
    }

    /** Joins the waiters and frees the lock. Returns the holds that the thread had. */
    private static int enqueue(Object sync, Object condition) {
        int holds = holds(sync);
        append(condition, own());
        Locks.disown(sync);
        for (int i = 0; i < holds; i++) {
            Locks.drop(sync);
        }
        return holds;
    }

    private static void takeBack(Object sync, Object condition, int holds, boolean signalled) {
        Locks.take(sync, ReentrantLockModel.OWN);
        for (int i = 0; i < holds; i++) {
            Locks.hold(sync);
        }
        Primitives.clear(SIGNALLED | CANCELLED | ADMITTED);
        if (signalled) {
            long rest = Locks.queue(sync) >>> DIGIT_BITS;
            Locks.setQueue(sync, rest);
            if (rest != 0) {
                Locks.raise(first(rest), ADMITTED);
            }
        } else {
            Locks.setQueue(condition, without(Locks.queue(condition), own()));
        }
    }

    static void signal(Object sync, Object condition) {
        wake(sync, condition, false);
    }

    static void signalAll(Object sync, Object condition) {
        wake(sync, condition, true);
    }

    private static void wake(Object sync, Object condition, boolean all) {
        holds(sync);
        boolean more = true;
        for (long waiters = Locks.queue(condition); more && waiters != 0; waiters >>>= DIGIT_BITS) {
            Locks.setQueue(condition, waiters >>> DIGIT_BITS);
            if ((Locks.raise(first(waiters), Locks.queue(sync) == 0 ? SIGNALLED | ADMITTED : SIGNALLED) & CANCELLED)
                    == 0) {
                append(sync, (int) waiters & DIGIT);
                more = all;
            }
        }
    }

    private static int holds(Object sync) {
        if (Primitives.holds(sync) == 0) {
            throw new IllegalMonitorStateException();
        }
        return Primitives.holds(sync);
    }

    private static int own() {
        return Primitives.threadNumber(Thread.currentThread()) + 1;
    }

    private static Thread first(long queue) {
        return ThreadLife.inSlot(((int) queue & DIGIT) - 1);
    }

    private static void append(Object holder, int digit) {
        long queue = Locks.queue(holder);
        int length = 0;
        while (queue >>> (DIGIT_BITS * length) != 0) {
            length++;
        }
        if (length == MAX_DIGITS) {
            Locks.needRealLocks();
        }
        Locks.setQueue(holder, queue | (long) digit << (DIGIT_BITS * length));
    }

    private static long without(long queue, int digit) {
        if (queue == 0 || (queue & DIGIT) == digit) {
            return queue >>> DIGIT_BITS;
        }
        return without(queue >>> DIGIT_BITS, digit) << DIGIT_BITS | (queue & DIGIT);
    }
}
