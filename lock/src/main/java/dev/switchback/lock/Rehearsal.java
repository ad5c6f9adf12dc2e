package dev.switchback.lock;

import dev.switchback.observe.Observation;

/**
 * Shows the JIT the owner's path, once in the life of the JVM, when a first lock sets out on a streak.
 *
 * <p>A streak is longer than the JIT waits. Left alone, it compiles the lock's callers for the unbiased path, throws that
 * code away at the first grant, and at once compiles them again, for good, with next to no profile of the owner's path.
 * That path then stays out of line, at half its speed.
 */
final class Rehearsal {
    /** More than a first streak, so that the owner's path is laid out as the likely one. Takes some milliseconds. */
    private static final int ROUNDS = 100_000;

    /** A race only repeats the rehearsal. */
    private static boolean done;

    private Rehearsal() {}

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void holdOnce() {
        if (done || Observation.current() != null) {
            return;
        }
        done = true;
        BiasedLock scratch = BiasedLock.biasedToCurrentThread();
        for (int round = 0; round < ROUNDS; round++) {
            scratch.lock();
            scratch.unlock();
        }
    }
}
