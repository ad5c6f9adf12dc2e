package dev.switchback.stress.lock;

import dev.switchback.lock.BiasedReadWriteLock;
import dev.switchback.stress.Sizes;
import dev.switchback.stress.StartingGate;

/** A reader keeps comparing two plain counters, while a writer raises them together. */
@SuppressWarnings("LockNotBeforeTry")
final class ReadWriteRace {
    private static final int WRITES = 2;

    private final StartingGate gate = new StartingGate();
    private volatile boolean written;
    private int first;
    private int second;
    private boolean torn;
    private boolean revoked;

    void read(BiasedReadWriteLock lock) {
        gate.pass();
        int newest = 0;
        int turns = 0;
        boolean last;
        do {
            last = written;
            lock.readLock().lock();
            int seen = first;
            Delay.upTo(2);
            torn |= seen != second || seen < newest || (last && seen != WRITES);
            newest = seen;
            lock.readLock().unlock();
        } while (!last && ++turns < Sizes.TURNS);
    }

    void write(BiasedReadWriteLock lock) {
        gate.pass();
        for (int write = 0; write < WRITES; write++) {
            Delay.upTo(9);
            revoked |= lock.isBiased();
            lock.writeLock().lock();
            first++;
            Delay.upTo(4);
            second++;
            lock.writeLock().unlock();
        }
        written = true;
    }

    String outcome() {
        if (torn) {
            return "torn";
        }
        return revoked ? "revoked" : "ordinary";
    }
}
