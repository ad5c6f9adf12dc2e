package dev.switchback.check.front.bytecode.guest;

/**
 * Runs in place of the methods of the same names on the {@code sync} of a {@code ReentrantReadWriteLock}. A writer that has
 * to wait queues first, since new readers then wait behind it, and real deadlocks come of that.
 */
final class ReadWriteLockModel {
    /** The JDK's limit on all read holds is 65,535, which 32 threads cannot reach with so many each. */
    private static final int MAX_HOLDS = 2_000;

    private ReadWriteLockModel() {}

    static void acquireShared(Object sync, int unused) {
        Locks.take(sync, readStep(sync, "READ"));
        Locks.hold(Locks.readToken(sync));
    }

    static void acquireSharedInterruptibly(Object sync, int unused) throws InterruptedException {
        Locks.checkInterrupt();
        Locks.takeInterruptibly(sync, readStep(sync, "READ"));
        Locks.hold(Locks.readToken(sync));
    }

    static boolean tryAcquireSharedNanos(Object sync, int unused, long nanos) throws InterruptedException {
        Locks.checkInterrupt();
        return ReentrantLockModel.holdIf(Locks.takeWithin(sync, readStep(sync, "READ"), nanos), Locks.readToken(sync));
    }

    static boolean tryReadLock(Object sync) {
        return ReentrantLockModel.holdIf(Locks.tryTake(sync, readStep(sync, "READ_PAST_QUEUE")), Locks.readToken(sync));
    }

    private static String readStep(Object sync, String first) {
        if (getReadHoldCount(sync) > MAX_HOLDS) {
            Locks.needRealLocks();
        }
        return isHeldExclusively(sync) ? "READ_AS_WRITER" : getReadHoldCount(sync) > 0 ? "READ_PAST_QUEUE" : first;
    }

    static boolean releaseShared(Object sync, int unused) {
        if (getReadHoldCount(sync) == 0) {
            throw new IllegalMonitorStateException("attempt to unlock read lock, not locked by current thread");
        }
        Locks.attempt(sync, "END_READ");
        Locks.drop(Locks.readToken(sync));
        return true;
    }

    static void acquire(Object sync, int unused) {
        if (!reenters(sync) && !Locks.attempt(sync, "WRITE")) {
            Locks.attempt(sync, "QUEUE");
            Locks.take(sync, "WRITE_FROM_QUEUE");
        }
        Locks.hold(sync);
    }

    static void acquireInterruptibly(Object sync, int unused) throws InterruptedException {
        write(sync, false, 1);
    }

    static boolean tryAcquireNanos(Object sync, int unused, long nanos) throws InterruptedException {
        return write(sync, true, nanos);
    }

    private static boolean write(Object sync, boolean timed, long nanos) throws InterruptedException {
        Locks.checkInterrupt();
        boolean taken = reenters(sync) || Locks.tryTake(sync, "WRITE");
        if (!taken && nanos > 0) {
            Locks.attempt(sync, "QUEUE");
            try {
                if (!timed) {
                    Locks.takeInterruptibly(sync, "WRITE_FROM_QUEUE");
                }
                taken = !timed || Locks.takeWithin(sync, "WRITE_FROM_QUEUE", nanos);
            } finally {
                if (!taken) {
                    Locks.attempt(sync, "LEAVE_QUEUE");
                }
            }
        }
        return ReentrantLockModel.holdIf(taken, sync);
    }

    static boolean tryWriteLock(Object sync) {
        return ReentrantLockModel.holdIf(reenters(sync) || Locks.tryTake(sync, "WRITE"), sync);
    }

    private static boolean reenters(Object sync) {
        if (getWriteHoldCount(sync) > MAX_HOLDS) {
            Locks.needRealLocks();
        }
        return isHeldExclusively(sync);
    }

    static boolean release(Object sync, int unused) {
        if (!isHeldExclusively(sync)) {
            throw new IllegalMonitorStateException();
        }
        if (getWriteHoldCount(sync) == 1) {
            Locks.attempt(sync, "END_WRITE");
        }
        Locks.drop(sync);
        return !isHeldExclusively(sync);
    }

    static int getReadHoldCount(Object sync) {
        return Primitives.holds(Locks.readToken(sync));
    }

    static int getWriteHoldCount(Object sync) {
        return Primitives.holds(sync);
    }

    static boolean isHeldExclusively(Object sync) {
        return Primitives.holds(sync) > 0;
    }

    static boolean isWriteLocked(Object sync) {
        return !Locks.isPossible(sync, "READ_PAST_QUEUE");
    }
}
