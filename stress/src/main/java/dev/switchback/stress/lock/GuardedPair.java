package dev.switchback.stress.lock;

import dev.switchback.stress.StartingGate;
import java.util.concurrent.locks.Lock;

/** Two plain counters that two actors raise together, so that an overlap or a stale read leaves a trace. */
final class GuardedPair {
    private static final int ROUNDS = 4;

    private final StartingGate gate = new StartingGate();
    private int first;
    private int second;
    private boolean torn;

    void raiseRepeatedly(Lock lock) {
        gate.pass();
        for (int round = 0; round < ROUNDS; round++) {
            lock.lock();
            try {
                int seen = first;
                torn |= seen != second;
                first = seen + 1;
                Delay.upTo(4);
                second = seen + 1;
            } finally {
                lock.unlock();
            }
            Delay.upTo(9);
        }
    }

    boolean isIntact() {
        return !torn && first == 2 * ROUNDS && second == first;
    }
}
