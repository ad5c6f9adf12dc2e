package dev.switchback.bias;

import dev.switchback.bias.tenure.Streaks;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** A {@link Switchback}'s state while it is in the fallback, with the streak that leads back. Races only change that. */
final class Shared<F, S> extends State<F> {
    private static final LongRegister<Shared<?, ?>> STREAK =
            LongRegister.of(MethodHandles.lookup(), Shared.class, "streak");

    private static final long NONE = 0;

    /** A thread begins a streak at one call in this many, so that threads which take turns seldom write here. */
    private static final int SAMPLE = 1024;

    final S fallback;
    private final long switches;

    /** What the last conversion took. A streak has to pay for the next one too; a broken one pays a part. */
    volatile long conversionNanos;

    /** The id of the thread that has the streak, in the high half, and its length. An id keeps no thread alive. */
    @SuppressWarnings("unused")
    private long streak;

    Shared(S fallback, long conversionNanos, long switches) {
        super(NOBODY, null);
        this.switches = switches;
        this.fallback = fallback;
        if (conversionNanos != 0) { // saves a new object the fence
            this.conversionNanos = conversionNanos;
        }
    }

    @Override
    long switches() {
        return switches;
    }

    /** Adds a call to the caller's streak, or ends another's. Returns false, and does neither, if its own is complete. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    boolean count(Thread caller, @Nullable Flag flag) {
        long found = STREAK.getOpaque(this);
        if (isOf(found, caller)) {
            if ((int) found >= Streaks.paying(conversionNanos)) {
                return false;
            }
            STREAK.setOpaque(this, found + 1);
            return true;
        }
        if (found != NONE && conversionNanos > 0 && (int) found >= Streaks.full()) {
            conversionNanos = Math.max(0, conversionNanos - (int) found);
        }
        if (flag == null || Streaks.areFixed() || (++flag.calls & (SAMPLE - 1)) == 0) {
            STREAK.setOpaque(this, (caller.getId() << Integer.SIZE) + 1);
        } else if (found != NONE) {
            STREAK.setOpaque(this, NONE);
        }
        return true;
    }

    void endStreak() {
        STREAK.setOpaque(this, NONE);
    }

    private static boolean isOf(long streak, Thread thread) {
        return (int) (streak >>> Integer.SIZE) == (int) thread.getId();
    }
}
