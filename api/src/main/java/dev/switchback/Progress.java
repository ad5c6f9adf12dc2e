package dev.switchback;

/**
 * When a stage is bound to commit, from the weakest promise to the strongest.
 *
 * <p>Contention means any so far on the instance, not only during the calling operation: a stage that has aborted may
 * go on aborting until it is replaced.
 */
public enum Progress {
    /** It may always abort. */
    NONE,
    /** It commits as long as only its owner has called. */
    OWNER_ONLY,
    /** It commits as long as no two operations have overlapped in time. */
    NO_INTERVAL_CONTENTION,
    /** It commits as long as no process has taken a step between two steps of another's operation. */
    NO_STEP_CONTENTION,
    /** It never aborts, but may retry for as long as other calls succeed. */
    LOCK_FREE,
    /** It always commits, within a bounded number of its own steps. */
    WAIT_FREE,
    /** It never aborts, but may wait for another call to end. This one stands outside the order. */
    BLOCKING;

    /**
     * A later stage sees no more contention than its chain does, so the chain keeps the stronger promise. But nothing
     * rescues a call from a lock-free or a blocking stage, which never hands it on.
     */
    Progress then(Progress next) {
        boolean neverAborts = compareTo(LOCK_FREE) >= 0;
        return neverAborts || compareTo(next) >= 0 ? this : next;
    }
}
