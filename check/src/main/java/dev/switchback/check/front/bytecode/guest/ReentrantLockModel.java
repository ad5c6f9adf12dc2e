package dev.switchback.check.front.bytecode.guest;

/** Runs in place of the methods of the same names on the {@code sync} of a {@code ReentrantLock}. */
final class ReentrantLockModel {
    static final String OWN = "OWN";

    private ReentrantLockModel() {}

    static void lock(Object sync) {
        if (!isHeldExclusively(sync)) {
            Locks.take(sync, OWN);
        }
        Locks.hold(sync);
    }

    static void lockInterruptibly(Object sync) throws InterruptedException {
        Locks.checkInterrupt();
        if (!isHeldExclusively(sync)) {
            Locks.takeInterruptibly(sync, OWN);
        }
        Locks.hold(sync);
    }

    static boolean tryLock(Object sync) {
        return holdIf(isHeldExclusively(sync) || Locks.tryTake(sync, OWN), sync);
    }

    static boolean tryLockNanos(Object sync, long nanos) throws InterruptedException {
        Locks.checkInterrupt();
        return holdIf(isHeldExclusively(sync) || Locks.takeWithin(sync, OWN, nanos), sync);
    }

    static boolean holdIf(boolean taken, Object token) {
        if (taken) {
            Locks.hold(token);
        }
        return taken;
    }

    static boolean release(Object sync, int unused) {
        if (!isHeldExclusively(sync)) {
            throw new IllegalMonitorStateException();
        }
        if (getHoldCount(sync) == 1) {
            Locks.disown(sync);
        }
        Locks.drop(sync);
        return !isHeldExclusively(sync);
    }

    static int getHoldCount(Object sync) {
        return Primitives.holds(sync);
    }

    static boolean isHeldExclusively(Object sync) {
        return Primitives.holds(sync) > 0;
    }

    static boolean isLocked(Object sync) {
        return !Locks.isPossible(sync, OWN);
    }
}
