package dev.switchback.lock;

import static dev.switchback.lock.ReadBias.OFF;

import dev.switchback.bias.platform.OutOfLine;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The paths of a {@link BiasedReadWriteLock} other than a biased read. */
@SuppressWarnings({"serial", "LockNotBeforeTry"})
final class ReadWritePaths extends OutOfLine {
    private ReadWritePaths() {}

    // Readers.

    static boolean enter(ReadBias lock, Thread caller, long found) {
        Reader own = ReadBias.isOn(found) ? Reader.TABLE.findOrAdd(caller) : Reader.TABLE.find(caller);
        return own != null && lock.enter(own.slots, found);
    }

    static boolean exit(ReadBias lock, Thread caller, long found) {
        Reader own = Reader.TABLE.find(caller);
        return own != null && lock.exit(own.slots, found);
    }

    static boolean arriveLate(ReadBias lock, long[] slots, long announced) {
        return lock.arriveLate(slots, announced);
    }

    static void leaveLate(ReadBias lock) {
        lock.wakeWriter();
    }

    static void read(ReadBias lock, ReentrantReadWriteLock.ReadLock ordinaryRead, OrdinaryReadWriteLock ordinary) {
        ordinaryRead.lock();
        try {
            lock.countRead(ordinary);
        } catch (VirtualMachineError error) {
            // The lock is taken, and it works without a bias.
        }
    }

    static void unlock(ReentrantReadWriteLock.ReadLock ordinaryRead) {
        ordinaryRead.unlock();
    }

    /** Tries the ordinary read lock until it is taken, or refused by a writer that really has the lock. */
    static boolean tryRead(ReadBias lock, OrdinaryReadWriteLock ordinary) {
        while (true) {
            long before = lock.bias;
            if (ordinary.readLock().tryLock()) {
                return true;
            }
            if (before == OFF && lock.bias == OFF) {
                return false;
            }
            letWriterDecide();
        }
    }

    // Writers.

    /** For a thread that has just taken the ordinary write lock. Returns false, and gives that up, if it has to wait. */
    static boolean admit(ReadBias lock, OrdinaryReadWriteLock ordinary) {
        boolean admitted = false;
        try {
            admitted = lock.end();
            return admitted;
        } finally {
            if (!admitted) {
                ordinary.writeLock().unlock();
            }
        }
    }

    static void write(ReadBias lock, OrdinaryReadWriteLock ordinary) {
        lock.countWriter(1);
        try {
            do {
                queueOf(lock).acquireShared(0);
                ordinary.writeLock().lock();
            } while (!admit(lock, ordinary));
        } finally {
            lock.countWriter(-1);
        }
    }

    static void writeInterruptibly(ReadBias lock, OrdinaryReadWriteLock ordinary) throws InterruptedException {
        lock.countWriter(1);
        try {
            do {
                queueOf(lock).acquireSharedInterruptibly(0);
                ordinary.writeLock().lockInterruptibly();
            } while (!admit(lock, ordinary));
        } finally {
            lock.countWriter(-1);
        }
    }

    static boolean tryWrite(ReadBias lock, OrdinaryReadWriteLock ordinary) {
        while (true) {
            long before = lock.revoke();
            if (before != OFF && isRefused(lock, ordinary, before)) {
                return false;
            }
            if (ordinary.writeLock().tryLock()) {
                return admit(lock, ordinary);
            }
            if ((before == OFF && lock.bias == OFF) || ordinary.getReadLockCount() > 0) {
                return false;
            }
            letWriterDecide();
        }
    }

    /**
     * Tells without the ordinary lock that a biased reader is inside. One that is only arriving counts, unless a writer
     * that has not seen it is ending the bias.
     */
    private static boolean isRefused(ReadBias lock, OrdinaryReadWriteLock ordinary, long revoked) {
        return !lock.isDrained() && !ordinary.isWriteLocked() && Reader.haveOneTag(lock.bias, revoked);
    }

    static boolean tryWrite(ReadBias lock, OrdinaryReadWriteLock ordinary, long nanos) throws InterruptedException {
        long start = System.nanoTime();
        lock.countWriter(1);
        try {
            do {
                boolean drained =
                        lock.bias == OFF || queueOf(lock).tryAcquireSharedNanos(0, nanos - (System.nanoTime() - start));
                if (!drained
                        || !ordinary.writeLock().tryLock(nanos - (System.nanoTime() - start), TimeUnit.NANOSECONDS)) {
                    return false;
                }
            } while (!admit(lock, ordinary));
        } finally {
            lock.countWriter(-1);
        }
        return true;
    }

    /** For a lock that has had a bias. */
    private static WriterQueue queueOf(ReadBias lock) {
        return Objects.requireNonNull(lock.writers);
    }

    /** A writer has the ordinary lock for a scan of the slots, and for a heavy fence at most. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void letWriterDecide() {
        Thread.yield();
    }
}
