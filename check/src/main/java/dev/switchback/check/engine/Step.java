package dev.switchback.check.engine;

/**
 * What a process is about to do. Every number is one of {@link Names}.
 *
 * @param cell the register, or {@link #NONE}
 * @param expected what a compare-and-set expects
 * @param value what is written or added; an atomic object's action; the number of options of a choice
 * @param operation the name of the operation that it belongs to, or {@link #NONE}
 * @param request the request, if this is the operation's first step, else {@link #NONE}
 */
record Step(Kind kind, int cell, int expected, int value, int operation, int request) {
    static final int NONE = -1;
    static final Step DONE = new Step(Kind.DONE, NONE, 0, 0, NONE, NONE);

    enum Kind {
        READ,
        /** A write that waits in the store buffer. Only under TSO. */
        BUFFER,
        /** A write that goes straight to memory. */
        WRITE,
        COMPARE_AND_SET,
        SWAP,
        ADD,
        ATOMIC,
        FENCE,
        /** Starts a heavy fence. */
        HEAVY,
        /** Ends it, once every other buffer has been empty. */
        HEAVY_END,
        CHOOSE,
        /** Carries the beginning and end of an operation that touches nothing shared. */
        NOTHING,
        DONE,
        THROWN,
        OVER_BOUND;

        boolean isLast() {
            return this == DONE || this == THROWN || this == OVER_BOUND;
        }

        boolean reads() {
            return this == READ || modifies();
        }

        boolean writes() {
            return this == BUFFER || this == WRITE || modifies();
        }

        boolean modifies() {
            return this == COMPARE_AND_SET || this == SWAP || this == ADD || this == ATOMIC;
        }

        boolean needsEmptyBuffer() {
            return this == WRITE || this == FENCE || this == HEAVY || modifies();
        }
    }

    boolean begins() {
        return request != NONE;
    }

    /** Whether the process has taken a step of its operation and not yet the last. */
    boolean isMidOperation() {
        return operation != NONE && request == NONE;
    }
}
