package dev.switchback.cli.tour;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs a piece of the tour on two threads, or against the clock. */
final class Runs {
    private static final int PATIENCE_SECONDS = 20;
    private static final int BATCH = 20_000;
    private static final long TIMING_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long RETURN_NANOS = TimeUnit.SECONDS.toNanos(3);

    private Runs() {}

    /** Runs {@code body} on two new threads, numbered 0 and 1, that start together. */
    static void onTwoThreads(IntConsumer body) throws InterruptedException {
        AtomicInteger arrivals = new AtomicInteger();
        List<FutureTask<Boolean>> tasks = IntStream.range(0, 2)
                .mapToObj(thread -> new FutureTask<>(
                        () -> {
                            meet(arrivals, 1);
                            body.accept(thread);
                        },
                        true))
                .toList();
        for (FutureTask<Boolean> task : tasks) {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        }
        try {
            for (FutureTask<Boolean> task : tasks) {
                task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (ExecutionException | TimeoutException failure) {
            throw new IllegalStateException("a thread failed or hangs: " + failure, failure);
        }
    }

    /** Waits until both threads have come to their {@code meeting}th meeting. */
    @SuppressWarnings("ThreadPriorityCheck") // only a hint, for machines with one processor
    static void meet(AtomicInteger arrivals, int meeting) {
        arrivals.incrementAndGet();
        for (int spins = 0; arrivals.get() < 2 * meeting; spins++) {
            if (spins < 1000) {
                Thread.onSpinWait();
            } else {
                Thread.yield(); // the other may need this processor
            }
        }
    }

    /**
     * Repeats a batch until the fast stage is back, and returns how many ran. One is not always enough: after slow heavy
     * fences the policy grants nothing for up to a second.
     */
    static long untilFast(Runnable batch, BooleanSupplier isFast) {
        long end = System.nanoTime() + RETURN_NANOS;
        long batches = 0;
        do {
            batch.run();
            batches++;
        } while (!isFast.getAsBoolean() && System.nanoTime() - end < 0);
        return batches;
    }

    /** Times a loop that takes its number of turns. The fastest batch counts, since the early ones run uncompiled. */
    static double nanosPerTurn(IntConsumer loop) {
        long best = Long.MAX_VALUE;
        long end = System.nanoTime() + TIMING_NANOS;
        do {
            long start = System.nanoTime();
            loop.accept(BATCH);
            best = Math.min(best, System.nanoTime() - start);
        } while (System.nanoTime() - end < 0);
        return (double) best / BATCH;
    }
}
