package dev.switchback.bias;

import dev.switchback.bias.tenure.Streaks;

/**
 * When a {@link GuardedSwitchback} switches. It is guarded by that object's {@link Guard}.
 *
 * <p>The way out is the choice between renting and buying: borrow until that has cost what a conversion would. Time pays
 * the debt off, so visits that stay rare never add up. The way back takes a streak that pays for both conversions.
 */
final class Ledger {
    /** Sharing may take one part in this many of the time for ever. */
    private static final int SHARE = 16;

    /** For moving the lock and the stage to another processor's cache. */
    private static final int HAND_OVER_NANOS = 200;

    /** What the lock adds to a call. */
    private static final int LOCK_NANOS = 5;

    /** One wait counts for no more, since it may only show that a thread was descheduled. */
    private static final long MAX_CHARGE_NANOS = 4_000_000;

    /** On a busy machine a safepoint takes milliseconds, which must not make a visitor every 10 ms look like sharing. */
    private static final long MAX_REVOCATION_NANOS = 400_000;

    /** Fewer borrowings are no sustained sharing, however long they have waited. */
    private static final int MIN_HAND_OVERS = 8;

    /** A switch costs this much whatever the size, with the fences and the lost bias. */
    private static final long MIN_PRICE_NANOS = 1_000_000;

    /** The guesses before the first conversion: for each element and, where the size is unknown, for all. */
    private static final long ELEMENT_NANOS = 100;

    private static final long UNKNOWN_NANOS = 10_000_000;

    /** Below this size, a conversion's time tells nothing about an element's. */
    private static final int TELLING_SIZE = 1_000;

    /** On the fallback, a call by another thread cancels this many of a streak: about what borrowing would cost. */
    private static final int VISIT_CALLS = 4_096;

    /** A streak on the fallback has this many calls for each nanosecond of the conversions, on top of a full one. */
    private static final int PAYBACK = 2;

    static final int NO_SIZE = -1;

    /** Written under the guard, and read by anybody. */
    volatile long borrowings;

    volatile long switches;

    private long debt;
    private long debtAt;

    /** The debt at which the price is next worked out. */
    private long nextLook = MIN_PRICE_NANOS;

    private long conversionNanos = UNKNOWN_NANOS;
    private long returnNanos;
    private long elementNanos = ELEMENT_NANOS;

    /** The borrowings since the debt was last found paid. With a fixed streak, so many take the place of the price. */
    private long handOvers;

    /** Calls in a row by one thread. On the fallback they are estimated, and {@code leader} is that thread's id. */
    private long streak;

    private long leader;

    // On the fast stage.

    void charge(long nanos) {
        debt += Math.min(nanos, MAX_CHARGE_NANOS);
    }

    void chargeRevocation(long nanos) {
        debt += Math.min(nanos, MAX_REVOCATION_NANOS);
    }

    /** Counts a call that had to take the fast stage from another thread. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    void borrow() {
        borrowings++;
        handOvers++;
        charge(HAND_OVER_NANOS + streak * LOCK_NANOS);
        streak = 0;
    }

    /** Counts a call under the lock, and returns the length of its streak. */
    int extendStreak() {
        return (int) (++streak & Integer.MAX_VALUE);
    }

    /** Notes that the streak has earned a bias, which has made up for it. */
    void endStreak() {
        streak = 0;
    }

    /** Tells, without the clock or the size, whether to ask {@link #paysForConversion}. */
    boolean mayPayForConversion() {
        return Streaks.areFixed() ? handOvers >= Streaks.full() : debt >= nextLook;
    }

    boolean paysForConversion(int size) {
        if (Streaks.areFixed()) {
            return true;
        }
        long now = System.nanoTime();
        debt = debtAt == 0 ? 0 : Math.max(0, debt - (now - debtAt) / SHARE); // the first look only starts the clock
        debtAt = now;
        nextLook = debt + MIN_PRICE_NANOS / 2;
        handOvers = debt == 0 ? 0 : handOvers;
        return handOvers >= MIN_HAND_OVERS
                && debt >= Math.max(MIN_PRICE_NANOS, size < 0 ? conversionNanos : size * elementNanos);
    }

    /** Starts both accounts afresh, so that a conversion that fails is not tried again at once. */
    void beginConversion() {
        debt = 0;
        nextLook = MIN_PRICE_NANOS;
        handOvers = 0;
        streak = 0;
    }

    /** Notes what the conversion to the fallback took. */
    void endConversion(long nanos, int size) {
        conversionNanos = nanos;
        if (size >= TELLING_SIZE) {
            elementNanos = Math.max(1, nanos / size);
        }
    }

    // On the fallback.

    /** Notes what the conversion from the fallback took. */
    void endReturn(long nanos) {
        returnNanos = nanos;
    }

    /** Counts so many of a thread's calls, and tells whether it had earned the way back before them. */
    boolean earnsWayBack(Thread caller, int calls) {
        long id = caller.getId(); // a subclass can lie about it, which only costs speed
        if (id != leader) {
            streak = Streaks.areFixed() ? 0 : Math.max(0, streak - (long) calls * VISIT_CALLS);
            if (streak > 0) {
                return false;
            }
            leader = id;
        }
        boolean earned = streak >= Streaks.paying(PAYBACK * (conversionNanos + returnNanos));
        streak += calls;
        return earned;
    }
}
