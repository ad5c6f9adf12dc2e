package dev.switchback.lock;

import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/**
 * A condition of a {@link BiasedReentrantLock}'s inherited lock. A waiter takes that lock back unseen, so no bias is
 * granted while there is one. A holder that has a bias therefore has nobody to signal.
 */
@SuppressWarnings("WaitNotInLoop") // the loop is the caller's
final class LeaseCondition implements Condition, Serializable {
    private static final long serialVersionUID = 1L;

    final BiasedReentrantLock lock;

    @SuppressWarnings("serial") // the JDK's conditions are serializable
    final Condition waiters;

    LeaseCondition(BiasedReentrantLock lock, Condition waiters) {
        this.lock = lock;
        this.waiters = waiters;
    }

    @Override
    public void await() throws InterruptedException {
        LeasePaths.beginAwait(lock);
        try {
            waiters.await();
        } finally {
            LeasePaths.endAwait(lock);
        }
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        LeasePaths.beginAwait(lock);
        try {
            return waiters.await(time, unit);
        } finally {
            LeasePaths.endAwait(lock);
        }
    }

    @Override
    public void awaitUninterruptibly() {
        LeasePaths.beginAwait(lock);
        try {
            waiters.awaitUninterruptibly();
        } finally {
            LeasePaths.endAwait(lock);
        }
    }

    @Override
    public long awaitNanos(long nanosTimeout) throws InterruptedException {
        LeasePaths.beginAwait(lock);
        try {
            return waiters.awaitNanos(nanosTimeout);
        } finally {
            LeasePaths.endAwait(lock);
        }
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        LeasePaths.beginAwait(lock);
        try {
            return waiters.awaitUntil(deadline);
        } finally {
            LeasePaths.endAwait(lock);
        }
    }

    @Override
    public void signal() {
        if (lock.biasedHolds() == 0) {
            waiters.signal();
        }
    }

    @Override
    public void signalAll() {
        if (lock.biasedHolds() == 0) {
            waiters.signalAll();
        }
    }
}
