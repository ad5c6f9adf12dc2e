package dev.switchback.bias.platform;

/** What heavy fences have cost lately, and the two limits on grants that follow from it. */
public final class FenceAccount {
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
    public static final int MAX_STREAK = 1 << 18;

    /** A fence is paid off in this many times its duration. */
    private static final int SHARE = 10;

    /** A moving average. A lost update only loses a sample. */
    private volatile int streak = FIRST_STREAK;

    private final FenceDebt debt;

    FenceAccount(long now) {
        debt = new FenceDebt(SHARE, now);
    }

    /** Tells how many operations in a row pay for a revocation. */
    public int streak() {
        return streak;
    }

    /** Estimates the next fence's duration from the streak. */
    public long fenceNanos() {
        return (long) streak * OPERATION_NANOS / PAYBACK;
    }

    /** Tells whether fences have lately stayed within their share of the time. */
    public boolean admitsGrant(long now) {
        if (debt.isOverdrawn(now)) {
            return false;
        }
        // Owners that answer bring no samples, so a few slow fences at start-up would otherwise count for ever.
        int average = streak;
        if (average > FIRST_STREAK) {
            streak = average - (average - FIRST_STREAK) / 8;
        }
        return true;
    }

    /** Tells without the clock that {@link #admitsGrant} would be true. */
    public boolean isKnownToBeInCredit() {
        return debt.isKnownToBeInCredit();
    }

    void charge(long nanos, long now) {
        int average = streak;
        int payback = debt.at(now - nanos) == 0 ? CALM_PAYBACK : PAYBACK;
        long sample = Math.min(nanos * payback / OPERATION_NANOS, 4L * average); // one preemption proves little
        streak = (int) Math.max(MIN_STREAK, Math.min(MAX_STREAK, (7L * average + sample) / 8));
        debt.charge(nanos, now);
    }
}
