package dev.switchback.universal;

import dev.switchback.register.Environment;
import java.util.concurrent.locks.LockSupport;

/**
 * The replicas of one object. A caller holds the first that is free, so the later ones stay empty until that many
 * callers overlap. One scan finds one, by the argument in {@link Slots}, unless there are more callers than replicas.
 */
final class Replicas<S> {
    private static final int YIELDS = 16;
    private static final long FIRST_PAUSE_NANOS = 10_000;
    private static final long LONGEST_PAUSE_NANOS = 10_000_000;

    private final Replica<S>[] all;

    @SuppressWarnings("unchecked") // the array never leaves this class
    Replicas(int count, Checkpoints<S> checkpoints) {
        all = (Replica<S>[]) new Replica<?>[count];
        for (int index = 0; index < count; index++) {
            all[index] = new Replica<>(checkpoints);
        }
    }

    Replica<S> hold() {
        return all[0].tryHold() ? all[0] : holdAnother();
    }

    @SuppressWarnings("ThreadPriorityCheck") // the yield is a hint: nothing depends on it
    private Replica<S> holdAnother() {
        long pause = FIRST_PAUSE_NANOS;
        boolean interrupted = false;
        for (long scans = 0; ; scans++) {
            for (int index = scans == 0 ? 1 : 0; index < all.length; index++) {
                if (all[index].tryHold()) {
                    if (interrupted) {
                        Thread.currentThread().interrupt();
                    }
                    return all[index];
                }
            }
            // Polling, not a queue: a waiter that is suspended must not hold up those behind it.
            if (scans < YIELDS) {
                Thread.yield();
            } else {
                interrupted |=
                        Thread.interrupted(); // or it would not park, and would keep its carrier from the holders
                LockSupport.parkNanos(this, pause);
                pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
            }
            Environment.onSpinWait();
        }
    }

    /** Frees the replicas that have not been used since the given entry. */
    void dropBefore(long index) {
        for (Replica<S> replica : all) {
            replica.dropIfBefore(index);
        }
    }
}
