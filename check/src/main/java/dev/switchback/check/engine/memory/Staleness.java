package dev.switchback.check.engine.memory;

import org.jspecify.annotations.Nullable;

/**
 * The newest write that a step does not see, and what lets it.
 *
 * @param site null if it is not known
 */
public record Staleness(int value, int writer, @Nullable Site site, Cause cause) {
    /** The link that is missing between the write and the step. */
    public enum Cause {
        /** The process has read that write already, but this read is plain. */
        INCOHERENT,
        /** It has read a write that released this one, but has not acquired. */
        NOT_ACQUIRED,
        /** It has read a later write of the same writer, which did not release this one. */
        NOT_RELEASED,
        UNORDERED
    }
}
