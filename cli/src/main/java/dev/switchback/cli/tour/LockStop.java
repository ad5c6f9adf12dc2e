package dev.switchback.cli.tour;

import dev.switchback.lock.BiasStatistics;
import dev.switchback.lock.BiasedLock;
import java.util.Locale;
import java.util.concurrent.locks.ReentrantLock;

/** Counts under the lock: alone, contended, and alone again. */
final class LockStop implements Stop {
    private static final int TURNS = 3_000_000;

    private long counter;

    @Override
    public void visit(Screen screen) throws InterruptedException {
        screen.heading("BiasedLock guarding a counter");
        BiasedLock timed = new BiasedLock();
        ReentrantLock peer = new ReentrantLock();
        screen.speed(
                "lock, unlock",
                Runs.nanosPerTurn(turns -> count(timed, turns)),
                "ReentrantLock",
                Runs.nanosPerTurn(turns -> count(peer, turns)));

        BiasedLock lock = new BiasedLock();
        BiasStatistics bias = lock.statistics();
        counter = 0;
        count(lock, TURNS);
        Runs.onTwoThreads(thread -> count(lock, TURNS / 10));
        long grantsBefore = bias.grants();
        long batches = Runs.untilFast(() -> count(lock, TURNS), () -> bias.grants() > grantsBefore);
        screen.check(
                "alone, shared, alone",
                String.format(
                        Locale.ROOT,
                        "count %,d, grants %d, revocations %d",
                        counter,
                        bias.grants(),
                        bias.revocations()),
                counter == (1 + batches) * TURNS + 2 * (TURNS / 10) && bias.grants() > grantsBefore);
    }

    // One loop for each lock, so that neither pays for a call site that has seen both.

    private void count(BiasedLock lock, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            lock.lock();
            try {
                counter++;
            } finally {
                lock.unlock();
            }
        }
    }

    private void count(ReentrantLock lock, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            lock.lock();
            try {
                counter++;
            } finally {
                lock.unlock();
            }
        }
    }
}
