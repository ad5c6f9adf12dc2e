package dev.switchback.bias;

import java.util.concurrent.atomic.AtomicLong;

/** What heavy fences have cost lately, and the two limits on grants that follow from it. */
final class FenceAccount {
    /** A little less than an unbiased operation takes. */
    private static final int OPERATION_NANOS = 10;

    /** A streak lasts this many heavy fences. */
    private static final int PAYBACK = 6;

    /** Or this many, while fences are so far apart that each is paid off before the next. */
    private static final int CALM_PAYBACK = 2;

    static final int MIN_STREAK = 1 << 14;

    /** Suits a safepoint. */
    static final int FIRST_STREAK = 1 << 16;

    /** Low enough for long runs to reach, since only grants bring the average down. */
    static final int MAX_STREAK = 1 << 18;

    /** A fence is paid off in this many times its duration. */
    private static final int SHARE = 10;

    /** The debt that grants ignore, so that one slow fence does not stop them. */
    private static final long CREDIT_NANOS = 50_000_000;

    private static final long MAX_DEBT_NANOS = 1_000_000_000;

    /** A moving average. A lost update only loses a sample. */
    private volatile int streak = FIRST_STREAK;

    /** The time at which all fences so far are paid off. */
    private final AtomicLong paidOff;

    FenceAccount(long now) {
        paidOff = new AtomicLong(now);
    }

    int streak() {
        return streak;
    }

    boolean admitsGrant(long now) {
        if (paidOff.get() - now > CREDIT_NANOS) {
            return false;
        }
        // Owners that answer bring no samples, so a few slow fences at start-up would otherwise count for ever.
        int average = streak;
        if (average > FIRST_STREAK) {
            streak = average - (average - FIRST_STREAK) / 8;
        }
        return true;
    }

    void charge(long nanos, long now) {
        int average = streak;
        int payback = now - nanos - paidOff.get() > 0 ? CALM_PAYBACK : PAYBACK;
        long sample = Math.min(nanos * payback / OPERATION_NANOS, 4L * average); // one preemption proves little
        streak = (int) Math.max(MIN_STREAK, Math.min(MAX_STREAK, (7L * average + sample) / 8));

        long before;
        long debt;
        do {
            before = paidOff.get();
            debt = Math.min(MAX_DEBT_NANOS, Math.max(before - now, 0) + nanos * SHARE);
        } while (!paidOff.compareAndSet(before, now + debt));
    }
}
