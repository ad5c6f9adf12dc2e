package dev.switchback.bench;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** The superclass of the bare locks, which refuse all but an undisturbed {@code lock} and {@code unlock}. */
public abstract class FastPathOnly implements Lock {
    @Override
    public final void lockInterruptibly() {
        throw noSlowPath();
    }

    @Override
    public final boolean tryLock() {
        throw noSlowPath();
    }

    @Override
    public final boolean tryLock(long time, TimeUnit unit) {
        throw noSlowPath();
    }

    @Override
    public final Condition newCondition() {
        throw noSlowPath();
    }

    protected static void require(boolean usualCase) {
        if (!usualCase) {
            throw noSlowPath();
        }
    }

    public static UnsupportedOperationException noSlowPath() {
        return new UnsupportedOperationException("a bare lock has no slow path");
    }
}
