package dev.switchback.check.engine;

/** A faulty schedule, as its last state, and the sentence that says what is wrong. */
record Finding(Kind kind, State end, String sentence) {
    enum Kind {
        /** The last move broke a safety property. */
        EVENT,
        /** The last moves can be repeated for ever, and an operation in them never returns. */
        LOOP,
        /** From here the processes cannot all finish. */
        STUCK
    }
}
