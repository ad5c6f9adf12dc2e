package dev.switchback.catalog.lock;

import dev.switchback.lock.BiasedLock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Ways to use a lock that block. Each throws if it finds another thread inside. */
@SuppressWarnings("unused") // called by name
class LockUsers {
    private final Lock lock;
    private Condition changed;
    private volatile Thread interruptible;
    private boolean occupied;
    private boolean open;

    LockUsers() {
        this(new BiasedLock());
    }

    LockUsers(Lock lock) {
        this.lock = lock;
    }

    /** Keeps what it gets, so its answer has to be linearizable. */
    boolean take() {
        return lock.tryLock();
    }

    void tryLock() {
        if (lock.tryLock()) {
            leave();
        }
    }

    void hold() {
        lock.lock();
    }

    void release() {
        leave();
    }

    /** Leaves the lock free, with its queue made, and without a bias. */
    void unbias() throws InterruptedException {
        makeCondition();
        awaitTimed();
    }

    void makeCondition() {
        changed = lock.newCondition();
    }

    void lock() {
        lock.lock();
        leave();
    }

    void lockTimed() throws InterruptedException {
        if (lock.tryLock(1, TimeUnit.SECONDS)) {
            leave();
        }
    }

    void lockInterruptibly() {
        interruptible = Thread.currentThread();
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException interrupted) {
            return;
        }
        leave();
    }

    void interruptAndRelease() {
        Thread other = interruptible;
        if (other != null) {
            other.interrupt();
        }
        leave();
    }

    void await() throws InterruptedException {
        lock.lock();
        awaitHeld();
    }

    void awaitHeld() throws InterruptedException {
        while (!open) {
            changed.await();
        }
        leave();
    }

    @SuppressWarnings("WaitNotInLoop") // either end of the wait will do
    void awaitTimed() throws InterruptedException {
        lock.lock();
        changed.await(1, TimeUnit.SECONDS);
        leave();
    }

    void signal() {
        lock.lock();
        open = true;
        changed.signal();
        leave();
    }

    private void leave() {
        if (occupied) {
            throw new IllegalStateException("two threads hold the lock");
        }
        occupied = true;
        occupied = false;
        lock.unlock();
    }
}
