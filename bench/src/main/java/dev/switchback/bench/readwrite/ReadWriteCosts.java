package dev.switchback.bench.readwrite;

import dev.switchback.bench.Forks;
import dev.switchback.bench.VirtualThreads;
import dev.switchback.bias.AsymmetricFence;
import dev.switchback.lock.BiasedReadWriteLock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Prints the figures that are not throughputs: what a writer waits, and the memory of many locks and of many readers. It
 * measures the back end that its JVM has chosen, and every lock is biased at its first read.
 */
@SuppressWarnings("LockNotBeforeTry") // nothing to guard
public final class ReadWriteCosts {
    private static final int FORKS = 5;
    private static final int SAMPLES = 2_000;
    private static final int MANY = 100_000;

    /** Locks that died during a later measurement would be taken off its result. */
    private static final List<ReadWriteLock[]> MEASURED = new ArrayList<>();

    private static volatile boolean done;

    private ReadWriteCosts() {}

    public static void main(String[] args) throws IOException {
        System.out.println("JDK " + Runtime.version().feature() + ", " + AsymmetricFence.backend());
        Forks.printMedians(OneFork.class, FORKS);
    }

    static final class OneFork {
        public static void main(String[] args) throws InterruptedException {
            System.setProperty("switchback.bias.streak", "1");
            Forks.latencies("a writer beside a busy reader", writerLatencies());
            String eachLock = "bytes for each of 100,000 locks that 8 threads read, ";
            Forks.figure(eachLock + "ReentrantReadWriteLock", manyLocks(ReentrantReadWriteLock::new));
            Forks.figure(eachLock + "BiasedReadWriteLock", manyLocks(BiasedReadWriteLock::new));
            if (Runtime.version().feature() >= 21) {
                manyReaders(new ReentrantReadWriteLock()); // the scheduler's own tables grow once
                String eachThread = "bytes for each of 100,000 virtual threads that have read, ";
                Forks.figure(eachThread + "ReentrantReadWriteLock", manyReaders(new ReentrantReadWriteLock()));
                Forks.figure(eachThread + "BiasedReadWriteLock", manyReaders(new BiasedReadWriteLock()));
            }
        }
    }

    private static long[] writerLatencies() throws InterruptedException {
        BiasedReadWriteLock lock = new BiasedReadWriteLock();
        Thread reader = new Thread(() -> {
            while (!done) {
                pass(lock.readLock());
            }
        });
        reader.start();
        long[] nanos = new long[SAMPLES];
        for (int sample = -SAMPLES; sample < SAMPLES; sample++) {
            long pause = System.nanoTime();
            while (!lock.isBiased() || System.nanoTime() - pause < 100_000) {
                Thread.onSpinWait();
            }
            long start = System.nanoTime();
            lock.writeLock().lock();
            nanos[Math.max(sample, 0)] = System.nanoTime() - start;
            lock.writeLock().unlock();
        }
        done = true;
        reader.join();
        return nanos;
    }

    private static double manyLocks(Supplier<ReadWriteLock> factory) throws InterruptedException {
        long before = liveBytes();
        ReadWriteLock[] locks = Stream.generate(factory).limit(MANY).toArray(ReadWriteLock[]::new);
        MEASURED.add(locks);
        Phaser phases = new Phaser(9);
        Runnable readAll = () -> {
            Arrays.stream(locks).forEach(lock -> pass(lock.readLock()));
            phases.arriveAndAwaitAdvance();
            phases.arriveAndAwaitAdvance();
        };
        List<Thread> threads =
                Stream.generate(() -> new Thread(readAll)).limit(8).toList();
        threads.forEach(Thread::start);
        phases.arriveAndAwaitAdvance();
        long bytes = liveBytes() - before;
        phases.arriveAndAwaitAdvance();
        for (Thread thread : threads) {
            thread.join();
        }
        return bytes / (double) MANY;
    }

    /** Includes the threads themselves, which are alive. */
    private static double manyReaders(ReadWriteLock lock) throws InterruptedException {
        long before = liveBytes();
        CountDownLatch read = new CountDownLatch(MANY);
        CountDownLatch measured = new CountDownLatch(1);
        Thread starter = new Thread(() -> VirtualThreads.run(MANY, () -> {
            pass(lock.readLock());
            read.countDown();
            try {
                measured.await();
            } catch (InterruptedException unexpected) {
                throw new IllegalStateException(unexpected);
            }
        }));
        starter.start();
        read.await();
        long bytes = liveBytes() - before;
        measured.countDown();
        starter.join();
        return bytes / (double) MANY;
    }

    private static void pass(Lock lock) {
        lock.lock();
        lock.unlock();
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
