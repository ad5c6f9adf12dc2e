package dev.switchback.bench.lock;

import dev.switchback.lock.BiasedLock;
import java.io.OutputStream;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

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

    static Sink[] make(Supplier<Sink> sinks, int count) {
        return Stream.generate(sinks).limit(count).toArray(Sink[]::new);
    }

    static void writeToEach(Sink[] all, int times) {
        for (Sink sink : all) {
            sink.writeTimes(times);
        }
    }

    /** Gives the sinks of the benchmark method with that name. */
    static Supplier<Sink> of(String contestant) {
        return switch (contestant) {
            case "biasedLock" -> () -> new Locked(new BiasedLock());
            case "reentrantLock" -> () -> new Locked(new ReentrantLock());
            case "bareLock" -> () -> new Locked(new BareLock());
            case "stampedLock" -> Stamped::new;
            case "monitor", "hotSpotBiasedMonitor" -> Monitor::new;
            default -> throw new IllegalArgumentException("there is no sink for " + contestant);
        };
    }

    /** The same in a family of their own, if the contestant has families. */
    static Supplier<Sink> of(String contestant, Class<?> family) {
        return contestant.equals("biasedLock") ? () -> new Locked(BiasedLock.forClass(family)) : of(contestant);
    }

    private static final class Locked extends Sink {
        private final Lock lock;

        Locked(Lock lock) {
            this.lock = lock;
        }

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
