package dev.switchback.bias;

import dev.switchback.bias.tenure.Streaks;
import dev.switchback.register.Environment;
import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The lock of a {@link GuardedSwitchback}, for all calls but its owner's and those on its fallback.
 *
 * <p>A {@link Pass} is given up by one store, which wakes nobody. So one waiter looks again after naps that grow with its
 * wait, and the others park in line behind it. The line and the naps only spare processors: exclusion rests on the mark.
 */
final class Guard extends Pass {
    /** The mark between the CAS and the naming of the holder. */
    private static final int TAKEN = 1;

    private static final int HELD = 2;

    private static final int SPINS = 256;
    private static final int FIRST_SPINS = 16;
    private static final long MIN_NAP_NANOS = 10_000;
    private static final long MAX_NAP_NANOS = 1_000_000;

    /** After this long, newcomers let the first waiter go ahead. */
    private static final long PATIENCE_NANOS = 1_000_000;

    /** A stack overflow can leave the line locked, so those in it also look for themselves this often. */
    private static final long LINE_MILLIS = 200;

    private static final int NOBODY = 0;
    private static final int PATIENT = 1;
    private static final int STARVING = 2;

    final Ledger ledger = new Ledger();

    /** What a thread on the object's fallback shows; never OUTSIDE. */
    final int tag = System.identityHashCode(this) | 1;

    /** The last seat that was taken away, which its thread can have again. Guarded by this. */
    @Nullable
    Seat vacated;

    private final ReentrantLock line = new ReentrantLock();

    /** Written by the first in line. */
    private volatile int waiter;

    /** Names the holder while the mark is HELD, and after that the last one. */
    private volatile @Nullable WeakReference<Thread> last;

    boolean isHeldBy(Thread caller) {
        return mark == HELD && wasLastHeldBy(caller);
    }

    private boolean wasLastHeldBy(Thread caller) {
        WeakReference<Thread> name = last;
        return name != null && name.refersTo(caller);
    }

    boolean isWaitedFor() {
        return waiter != NOBODY;
    }

    /** Takes the lock, or throws without it. Returns whether another thread had it last. */
    boolean acquire(Thread caller) {
        long waited = waiter != STARVING && tryTake() ? 0 : await();
        try {
            boolean changedHands = last != null && !wasLastHeldBy(caller);
            if (changedHands || last == null) {
                Presence presence = Presence.TABLE.find(caller);
                last = presence != null ? presence : new WeakReference<>(caller);
            }
            MARK.setRelease(this, HELD);
            ledger.charge(waited);
            return changedHands;
        } catch (Throwable failure) {
            mark = OUTSIDE;
            throw failure;
        }
    }

    private boolean tryTake() {
        return mark == OUTSIDE && MARK.compareAndSet(this, OUTSIDE, TAKEN);
    }

    /** Returns about how long it took. */
    private long await() {
        int limit = spins();
        if (limit <= 1) {
            while (!tryTake()) {
                Thread.onSpinWait();
            }
            return 0;
        }
        long start = Streaks.clock();
        for (int spins = FIRST_SPINS; spins <= limit && waiter != STARVING; spins *= 2) {
            for (int spin = 0; spin < spins; spin++) {
                Thread.onSpinWait();
            }
            long waited = Streaks.clock() - start; // nothing may throw once the lock is taken
            if (tryTake()) {
                return waited;
            }
        }
        return awaitInLine();
    }

    @SuppressWarnings("Finally") // an overflow in it is the caller's to see
    private long awaitInLine() {
        long start = System.nanoTime();
        long waited = 0;
        boolean first = false;
        boolean taken = false;
        boolean interrupted = false;
        try {
            try {
                while (!taken) {
                    if (first) {
                        waiter = waited < PATIENCE_NANOS ? PATIENT : STARVING;
                        interrupted |= nap(waited);
                    } else {
                        try {
                            first = line.tryLock(LINE_MILLIS, TimeUnit.MILLISECONDS);
                        } catch (InterruptedException kept) {
                            interrupted = true;
                        }
                    }
                    waited = System.nanoTime() - start;
                    taken = tryTake();
                }
            } finally {
                if (first) {
                    waiter = NOBODY;
                }
                if (line.isHeldByCurrentThread()) {
                    line.unlock();
                }
                restore(interrupted);
            }
        } catch (Throwable failure) {
            if (taken) {
                mark = OUTSIDE;
            }
            throw failure;
        }
        return waited;
    }

    /** For the holder: waits until an owner whose tenure has ended is outside. */
    void waitOut(Seat seat) {
        int limit = spins();
        for (int spins = 0; seat.mark != OUTSIDE && (limit <= 1 || spins++ < limit); ) {
            Thread.onSpinWait();
        }
        if (limit > 1 && seat.mark != OUTSIDE) {
            boolean interrupted = false;
            for (long start = System.nanoTime(); seat.mark != OUTSIDE; ) {
                interrupted |= nap(System.nanoTime() - start);
            }
            restore(interrupted);
        }
    }

    /** The checker sets this to 1, which stands for a wait that only spins: a nap does nothing that a spin could not. */
    private static int spins() {
        return Environment.setting("lock.spins", SPINS);
    }

    /** Returns whether the caller was interrupted, and clears that, since it would end every later nap at once. */
    private boolean nap(long waited) {
        LockSupport.parkNanos(this, Math.max(MIN_NAP_NANOS, Math.min(waited / 16, MAX_NAP_NANOS)));
        return Thread.interrupted();
    }

    private static void restore(boolean interrupted) {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
