package dev.switchback.bench.lock;

import dev.switchback.lock.BiasedLock;
import java.io.OutputStream;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;

/** A stream that locks for each byte, and only counts it. Each measured JVM uses one subclass, so calls to it inline. */
abstract class Sink extends OutputStream {
    long count;

    @Override
    public abstract void write(int value);

    final void writeTimes(int times) {
        for (int i = 0; i < times; i++) {
            write(i);
        }
    }

    /** Gives the sinks of the benchmark method with that name. */
    static Supplier<Sink> of(String contestant) {
        return switch (contestant) {
            case "biasedLock" -> Biased::new;
            case "reentrantLock" -> Reentrant::new;
            case "stampedLock" -> Stamped::new;
            case "monitor", "hotSpotBiasedMonitor" -> Monitor::new;
            default -> throw new IllegalArgumentException("there is no sink for " + contestant);
        };
    }

    private static final class Biased extends Sink {
        private final BiasedLock lock = new BiasedLock();

        @Override
        public void write(int value) {
            lock.lock();
            try {
                count++;
            } finally {
                lock.unlock();
            }
        }
    }

    private static final class Reentrant extends Sink {
        private final ReentrantLock lock = new ReentrantLock();

        @Override
        public void write(int value) {
            lock.lock();
            try {
                count++;
            } finally {
                lock.unlock();
            }
        }
    }

    private static final class Stamped extends Sink {
        private final StampedLock lock = new StampedLock();

        @Override
        public void write(int value) {
            long stamp = lock.writeLock();
            try {
                count++;
            } finally {
                lock.unlockWrite(stamp);
            }
        }
    }

    private static final class Monitor extends Sink {
        @Override
        public synchronized void write(int value) {
            count++;
        }
    }
}
