package dev.switchback.bench.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.switchback.lock.BiasedLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Prints what a JVM pays once: its first lock, and a first sweep over an idle event loop's locks. */
public final class OneOffCosts {
    private static final int FORKS = 11;

    private OneOffCosts() {}

    public static void main(String[] args) throws IOException {
        report(FirstUse.class, "first new, lock and unlock, ms", "slowest of the next 100,000 acquisitions, ms");
        report(Sweep.class, "sweep over 1,000 locks, ms", "its heavy fences");
    }

    private static void report(Class<?> program, String... figures) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        double[][] values = new double[figures.length][FORKS];
        for (int fork = 0; fork < FORKS; fork++) {
            Process child = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), program.getName())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            List<String> lines = new String(child.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .toList();
            for (int figure = 0; figure < figures.length; figure++) {
                values[figure][fork] = Double.parseDouble(lines.get(figure));
            }
        }
        for (int figure = 0; figure < figures.length; figure++) {
            double[] sorted = values[figure];
            Arrays.sort(sorted);
            System.out.printf(
                    Locale.ROOT,
                    "%s: median %.2f, from %.2f to %.2f in %d JVMs%n",
                    figures[figure],
                    sorted[FORKS / 2],
                    sorted[0],
                    sorted[FORKS - 1],
                    FORKS);
        }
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
            System.out.println(first / 1e6);
            System.out.println(slowest / 1e6);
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
            System.out.println((System.nanoTime() - start) / 1e6);
            System.out.println(locks.stream()
                    .mapToLong(lock -> lock.statistics().heavyFences())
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
