package dev.switchback.bias.platform;

import java.util.concurrent.atomic.AtomicLong;

/** Holds fences to a share of the time: each runs up a debt of a multiple of its duration, which time pays off. */
public final class FenceDebt {
    /** The debt that grants ignore, so that one slow fence does not stop them. */
    public static final long CREDIT_NANOS = 50_000_000;

    private static final long MAX_NANOS = 1_000_000_000;

    private final int multiple;

    /** The time at which all fences so far are paid off. */
    private final AtomicLong paidOff;

    /** Whether it was overdrawn at the last look. A lost update lasts until the next. */
    private volatile boolean overdrawn;

    /** Starts without debt. Fences will get one part in {@code multiple} of the time. */
    public FenceDebt(int multiple, long now) {
        this.multiple = multiple;
        paidOff = new AtomicLong(now);
    }

    /** Returns the nanoseconds that are owed. */
    public long at(long now) {
        return Math.max(paidOff.get() - now, 0);
    }

    /** Tells whether more is owed than the credit. */
    public boolean isOverdrawn(long now) {
        boolean over = at(now) > CREDIT_NANOS;
        if (over != overdrawn) {
            overdrawn = over;
        }
        return over;
    }

    /** Tells without the clock that {@link #isOverdrawn} would be false. */
    public boolean isKnownToBeInCredit() {
        return !overdrawn;
    }

    /** Adds a fence that has just ended. */
    public void charge(long nanos, long now) {
        long before;
        long debt;
        do {
            before = paidOff.get();
            debt = Math.min(MAX_NANOS, Math.max(before - now, 0) + nanos * multiple);
        } while (!paidOff.compareAndSet(before, now + debt));
        if (debt > CREDIT_NANOS) {
            overdrawn = true;
        }
    }
}
