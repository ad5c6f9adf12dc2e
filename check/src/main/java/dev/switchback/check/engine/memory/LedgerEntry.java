package dev.switchback.check.engine.memory;

import org.jspecify.annotations.Nullable;

/**
 * Something that a view can include, or that has a view.
 *
 * @param subject the location; the object of a publication; the process of a call
 * @param value what was written; for an access, the number of its site
 * @param attached whether it is the write of an update, so that nothing can come between it and the one before
 * @param forwardsTo the process that would learn nothing by reading it, or {@link #NOBODY}; for an access, who made it
 * @param object the published object whose initializer the location's writes began with, or {@link #NOBODY}
 * @param origin for stories; it makes no difference to what can happen
 */
record LedgerEntry(Sort sort, int subject, int value, boolean attached, int forwardsTo, int object, Origin origin) {
    static final int NOBODY = -1;

    /** In the order in which a {@link Ledger} keeps them. */
    enum Sort {
        WRITE,
        /** The latest unlock of a monitor. */
        UNLOCK,
        /** The initializers of an object. */
        PUBLICATION,
        /** A call that has returned, but that nobody has waited for. */
        CALL,
        /** An access that a later one could race with. */
        ACCESS
    }

    /** Who made it, in which step of the schedule, and where. */
    record Origin(int process, int time, @Nullable Site site) {
        static final Origin UNKNOWN = new Origin(NOBODY, 0, null);
    }

    static LedgerEntry of(Sort sort, int subject, int value, Origin origin) {
        return new LedgerEntry(sort, subject, value, false, NOBODY, NOBODY, origin);
    }

    LedgerEntry with(boolean isAttached, int forwarded) {
        return new LedgerEntry(sort, subject, value, isAttached, forwarded, object, origin);
    }
}
