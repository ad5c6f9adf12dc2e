package dev.switchback.catalog.lock;

import dev.switchback.lock.BiasedLock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Ways to use a lock that block. Each throws if it finds another thread inside. */
@SuppressWarnings("unused") // called by name
final class LockUsers {
    private final Lock lock;
    private Condition changed;
    private volatile Thread interruptible;
    private boolean occupied;
    private boolean open;

    LockUsers(boolean biasedToThreadZero) {
        lock = biasedToThreadZero ? BiasedLock.biasedToCurrentThread() : new BiasedLock();
    }

    void hold() { lock.lock(); }

void release() { lock.unlock(); }

/** Has the lock make its queue, and then earn a bias again if a streak of one is enough. */
void makeQueue() throws InterruptedException {
makeCondition();
awaitTimed();
lock();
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

    void interruptFromInside() {
        lock.lock();
        Thread other = interruptible;
        if (other != null) {
            other.interrupt();
        }
        leave();
    }

    void await() throws InterruptedException {
        lock.lock();
        while (!open) {
            changed.await();
        }
        leave();
    }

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
