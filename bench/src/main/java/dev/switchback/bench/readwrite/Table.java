package dev.switchback.bench.readwrite;

import dev.switchback.lock.BiasedReadWriteLock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;

/** State that is read under a lock. Each measured JVM uses one subclass, so calls to it inline. */
abstract class Table {
    long value;

    abstract long read();

    abstract void write();

    /** Gives the tables of the benchmark method with that name. */
    static Supplier<Table> of(String contestant) {
        return switch (contestant) {
            case "biased" -> () -> new Locked(new BiasedReadWriteLock());
            case "reentrant" -> () -> new Locked(new ReentrantReadWriteLock());
            case "bare" -> () -> new Locked(new BareReadLock());
            case "stamped" -> Stamped::new;
            case "optimistic" -> Optimistic::new;
            case "unlocked" -> Unlocked::new;
            default -> throw new IllegalArgumentException("there is no table for " + contestant);
        };
    }

    private static final class Locked extends Table {
        private final ReadWriteLock lock;

        Locked(ReadWriteLock lock) {
            this.lock = lock;
        }

        @Override
        long read() {
            lock.readLock().lock();
            try {
                return value;
            } finally {
                lock.readLock().unlock();
            }
        }

        @Override
        void write() {
            lock.writeLock().lock();
            try {
                value++;
            } finally {
                lock.writeLock().unlock();
            }
        }
    }

    private static class Stamped extends Table {
        final StampedLock lock = new StampedLock();

        @Override
        long read() {
            long stamp = lock.readLock();
            try {
                return value;
            } finally {
                lock.unlockRead(stamp);
            }
        }

        @Override
        void write() {
            long stamp = lock.writeLock();
            try {
                value++;
            } finally {
                lock.unlockWrite(stamp);
            }
        }
    }

    private static final class Optimistic extends Stamped {
        @Override
        long read() {
            long stamp = lock.tryOptimisticRead();
            long seen = value;
            return lock.validate(stamp) ? seen : super.read();
        }
    }

    private static final class Unlocked extends Table {
        @Override
        long read() {
            return value;
        }

        @Override
        void write() {
            value++;
        }
    }
}
