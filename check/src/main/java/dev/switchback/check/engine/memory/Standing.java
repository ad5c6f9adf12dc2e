package dev.switchback.check.engine.memory;

/** What {@link JavaMemory} notes about a process besides its views. All of it, for all processes, fits into a long. */
enum Standing {
    ENDED,
    /** Its latest volatile write begins a gap that is not yet ordered. */
    UNORDERED,
    /** Its latest step was a volatile access, a full fence, a lock or an unlock. */
    SYNCHRONIZED,
    /** So is its next, which reads. It will acquire all that is ordered by then, so it does that as it comes. */
    POISED;

    @SuppressWarnings("EnumOrdinal")
    long of(int process) {
        return 1L << (Short.SIZE * ordinal() + process);
    }

    boolean holds(long standings, int process) {
        return (standings & of(process)) != 0;
    }
}
