package dev.switchback.check.engine.memory;

/**
 * The views that {@link JavaMemory} keeps for each process, as rows of a {@link Ledger}. One that has a write has all
 * earlier writes to the same location.
 */
enum View {
    /** What is ordered before all that the process does from now on. */
    ACQUIRED,
    /** What is ordered before its reads. */
    BEFORE_READS,
    /** What is ordered before its writes, which carry it. */
    BEFORE_WRITES,
    /** What is ordered before its next volatile access. */
    BEFORE_VOLATILE,
    /** Its own writes. Even a plain read stays behind none of them. */
    WRITTEN,
    /** Those, and the writes that it has read in another mode than plain. Such a read stays behind none of them. */
    OBSERVED,
    /** Those, and the writes that its plain reads have returned. */
    TOUCHED,
    /** What the writes that it has read carry: an acquire fence gets this. */
    LOADED,
    /** What its own writes carry: a store-store fence passes this on. */
    STORED,
    /** What its latest volatile write carries, until that is in the total order. */
    VOLATILE_WRITE,
    /** What the writes of its other updates carry. They are never buffered. */
    UPDATED,
    /** All of that, but for the fourth: a release passes this on. */
    ALL;

    /** What has been put into the total order of fences and volatile pairs. */
    static final int ORDERED = 0;

    /** What a call gets when it begins. */
    static final int FINISHED = 1;

    /** What the processes that have ended did: a heavy fence gets this. */
    static final int LEFT_BEHIND = 2;

    private static final int SHARED = 3;
    private static final int EACH = values().length;

    static int rows(int processes) {
        return SHARED + EACH * processes;
    }

    @SuppressWarnings("EnumOrdinal")
    int of(int process) {
        return rows(process) + ordinal();
    }
}
