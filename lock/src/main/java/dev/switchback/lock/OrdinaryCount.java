package dev.switchback.lock;

/**
 * The one int that an unbiased lock has for its holder's re-entries and for the current streak.
 *
 * <pre>
 * 0 | streak: 21 bits | the streak's thread: 6 bits of its id | re-entries: 4 bits
 * </pre>
 *
 * <p>A negative value is minus a hold count that does not fit, and has no streak. Threads that share their six bits
 * share a streak, which costs at worst a needless grant.
 */
final class OrdinaryCount {
    /** No re-entry and no streak. */
    static final int NONE = 0;

    private static final int REENTRIES = 0xF;

    /** Some of these bits are set exactly if the holder has more than one hold. */
    static final int FURTHER_HOLDS = Integer.MIN_VALUE | REENTRIES;

    private static final int THREAD_SHIFT = 4;
    private static final int THREAD = 0x3F << THREAD_SHIFT;
    private static final int STREAK_SHIFT = 10;

    private OrdinaryCount() {}

    /** Returns the bits that stand for a thread. */
    static int tagOf(Thread thread) {
        return ((int) thread.getId() << THREAD_SHIFT) & THREAD;
    }

    /** Returns the count after a free lock has been taken. A streak that outgrows its bits starts again. */
    static int afterAcquisition(int count, int tag) {
        return (((count & THREAD) == tag ? count : tag) + (1 << STREAK_SHIFT)) & Integer.MAX_VALUE;
    }

    static int streak(int count) {
        return count >>> STREAK_SHIFT;
    }

    static int holds(int count) {
        return count < 0 ? -count : (count & REENTRIES) + 1;
    }

    static int withHolds(int count, int holds) {
        return holds - 1 > REENTRIES ? -holds : (Math.max(count, 0) & ~REENTRIES) | (holds - 1);
    }

    static int oneMore(int holds) {
        if (holds == Integer.MAX_VALUE) {
            throw new Error("Maximum lock count exceeded");
        }
        return holds + 1;
    }
}
