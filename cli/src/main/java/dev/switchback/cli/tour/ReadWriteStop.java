package dev.switchback.cli.tour;

import dev.switchback.lock.BiasedReadWriteLock;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Reads a pair under the read-write lock, on two threads of which one sometimes writes. */
@SuppressWarnings("LockNotBeforeTry") // nothing here throws
final class ReadWriteStop implements Stop {
    private static final int WRITES = 20;
    private static final int READS = 50_000;

    private long first;
    private long second;

    @Override
    public void visit(Screen screen) throws InterruptedException {
        screen.heading("BiasedReadWriteLock guarding a pair");
        BiasedReadWriteLock lock = new BiasedReadWriteLock();
        ReentrantReadWriteLock peer = new ReentrantReadWriteLock();
        screen.speed(
                "read on one thread",
                Runs.nanosPerTurn(turns -> countTorn(lock, turns)),
                "ReentrantReadWriteLock",
                Runs.nanosPerTurn(turns -> countTorn(peer, turns)));

        LongAdder torn = new LongAdder();
        Runs.onTwoThreads(thread -> {
            for (int round = 0; round < WRITES; round++) {
                torn.add(countTorn(lock, READS));
                lock.writeLock().lock();
                first++;
                second++;
                lock.writeLock().unlock();
            }
        });
        Runs.untilFast(() -> countTorn(lock, READS), lock::isBiased);
        screen.check(
                "two threads, 40 writes",
                "torn reads " + torn + ", biased again: " + lock.isBiased(),
                torn.sum() == 0 && first == 2 * WRITES && lock.isBiased());
    }

    // One loop for each lock, so that neither pays for a call site that has seen both.

    private int countTorn(BiasedReadWriteLock lock, int turns) {
        int torn = 0;
        for (int turn = 0; turn < turns; turn++) {
            lock.readLock().lock();
            torn += first == second ? 0 : 1;
            lock.readLock().unlock();
        }
        return torn;
    }

    private int countTorn(ReentrantReadWriteLock lock, int turns) {
        int torn = 0;
        for (int turn = 0; turn < turns; turn++) {
            lock.readLock().lock();
            torn += first == second ? 0 : 1;
            lock.readLock().unlock();
        }
        return torn;
    }
}
