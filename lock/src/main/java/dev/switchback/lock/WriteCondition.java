package dev.switchback.lock;

import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition of the ordinary write lock. No bias is granted while a thread awaits it, and so could return past one. */
@SuppressWarnings("WaitNotInLoop") // the loop is the caller's
final class WriteCondition implements Condition, Serializable {
    private static final long serialVersionUID = 1L;

    final BiasedReadWriteLock.ReadLock readLock;

    @SuppressWarnings("serial") // the JDK's conditions are serializable
    final Condition waiters;

    WriteCondition(BiasedReadWriteLock.ReadLock readLock) {
        this.readLock = readLock;
        waiters = readLock.ordinary.writeLock().newCondition();
    }

    /** Counts the caller in, unless the JDK's condition is going to refuse it. Returns whether it did. */
    private boolean begin() {
        if (!readLock.ordinary.isWriteLockedByCurrentThread()) {
            return false;
        }
        readLock.awaiting++;
        return true;
    }

    private void end(boolean counted) {
        if (counted) {
            readLock.awaiting--;
        }
    }

    @Override
    public void await() throws InterruptedException {
        boolean counted = begin();
        try {
            waiters.await();
        } finally {
            end(counted);
        }
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        boolean counted = begin();
        try {
            return waiters.await(time, unit);
        } finally {
            end(counted);
        }
    }

    @Override
    public void awaitUninterruptibly() {
        boolean counted = begin();
        try {
            waiters.awaitUninterruptibly();
        } finally {
            end(counted);
        }
    }

    @Override
    public long awaitNanos(long nanosTimeout) throws InterruptedException {
        boolean counted = begin();
        try {
            return waiters.awaitNanos(nanosTimeout);
        } finally {
            end(counted);
        }
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        boolean counted = begin();
        try {
            return waiters.awaitUntil(deadline);
        } finally {
            end(counted);
        }
    }

    @Override
    public void signal() {
        waiters.signal();
    }

    @Override
    public void signalAll() {
        waiters.signalAll();
    }
}
