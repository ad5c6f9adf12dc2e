package dev.switchback.bench.lock;

import dev.switchback.bench.Forks;
import dev.switchback.lock.BiasedLock;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Prints what a JVM pays once: its first lock, and a first sweep over an idle event loop's locks. */
public final class OneOffCosts {
    private static final int FORKS = 11;

    private OneOffCosts() {}

    public static void main(String[] args) throws IOException {
        Forks.printMedians(FirstUse.class, FORKS);
        Forks.printMedians(Sweep.class, FORKS);
    }

    /** Uses no lambda and no stream, which would load in advance some of what the lock needs. */
    static final class FirstUse {
        public static void main(String[] args) {
            long start = System.nanoTime();
            Lock lock = new BiasedLock();
            RevocationCosts.acquireOnce(lock);
            long first = System.nanoTime() - start;
            long slowest = 0;
            for (int use = 0; use < 100_000; use++) {
                start = System.nanoTime();
                RevocationCosts.acquireOnce(lock);
                slowest = Math.max(slowest, System.nanoTime() - start);
            }
            Forks.figure("first new, lock and unlock, ms", first / 1e6);
            Forks.figure("slowest of the next 100,000 acquisitions, ms", slowest / 1e6);
        }
    }

    /** The loop has served its connections and is parked, beside 200 idle threads and a busy one. */
    static final class Sweep {
        public static void main(String[] args) throws InterruptedException {
            List<BiasedLock> locks =
                    Stream.generate(BiasedLock::new).limit(1_000).toList();
            locks.forEach(BiasedLock::statistics);
            CountDownLatch served = new CountDownLatch(1);
            for (int idle = 0; idle < 200; idle++) {
                startDaemon(() -> {}, LockSupport::park);
            }
            startDaemon(
                    () -> {
                        for (int pass = 0; pass < 50_000; pass++) {
                            locks.forEach(RevocationCosts::acquireOnce);
                        }
                        served.countDown();
                    },
                    LockSupport::park);
            served.await();
            startDaemon(() -> {}, Thread::onSpinWait);
            Thread.sleep(150);
            long start = System.nanoTime();
            for (Lock lock : locks) {
                RevocationCosts.acquireOnce(lock);
            }
            Forks.figure("sweep over 1,000 locks, ms", (System.nanoTime() - start) / 1e6);
            Forks.figure(
                    "its heavy fences",
                    locks.stream()
                            .mapToDouble(lock -> (double) lock.statistics().heavyFences())
                            .sum());
        }

        private static void startDaemon(Runnable first, Runnable forEver) {
            Thread thread = new Thread(() -> {
                first.run();
                while (true) {
                    forEver.run();
                }
            });
            thread.setDaemon(true);
            thread.start();
        }
    }
}
