package dev.switchback.catalog.lock;

import dev.switchback.lock.BiasedReadWriteLock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReadWriteLock;

/** Ways to use a read-write lock. Each throws if it sees a write that is half done, or the state change under it. */
@SuppressWarnings({"unused", "LockNotBeforeTry"}) // called by name
final class ReadWriteUsers {
    private final ReadWriteLock lock = new BiasedReadWriteLock();
    private Condition never;
    private boolean writing;

    void hold() {
        lock.readLock().lock();
    }

    void release() {
        if (writing) {
            throw new IllegalStateException("a reader is inside with a writer");
        }
        lock.readLock().unlock();
    }

    void read() {
        hold();
        release();
    }

    void tryRead() {
        if (lock.readLock().tryLock()) {
            release();
        }
    }

    /** For a thread that has a hold. */
    void reenterAndRelease() {
        read();
        release();
    }

    void write() {
        lock.writeLock().lock();
        finishWrite();
    }

    void tryWrite() {
        if (lock.writeLock().tryLock()) {
            finishWrite();
        }
    }

    void writeTimed() throws InterruptedException {
        if (lock.writeLock().tryLock(1, TimeUnit.SECONDS)) {
            finishWrite();
        }
    }

    void holdWrite() {
        never = lock.writeLock().newCondition();
        lock.writeLock().lock();
    }

    @SuppressWarnings("WaitNotInLoop") // either end of the wait will do
    void awaitHeld() throws InterruptedException {
        never.await(1, TimeUnit.SECONDS);
        finishWrite();
    }

    /** For the writer: reads before it has finished. */
    void readAndFinish() {
        read();
        finishWrite();
    }

    // These keep what they get, so their answers have to be linearizable.

    boolean takeRead() {
        return lock.readLock().tryLock();
    }

    boolean takeWrite() {
        return lock.writeLock().tryLock();
    }

    private void finishWrite() {
        if (writing) {
            throw new IllegalStateException("two writers are inside");
        }
        writing = true;
        writing = false;
        lock.writeLock().unlock();
    }
}
