package dev.switchback.check.engine.memory;

import dev.switchback.observe.Access.Mode;

/**
 * What one step asks of memory.
 *
 * @param mode for a fence, {@code VOLATILE} is a full one
 * @param location {@link #NOWHERE} unless it reads or writes
 */
public record Instruction(Kind kind, Mode mode, int location, Detail detail) {
    public static final int NOWHERE = -1;

    /** What a step that leaves memory alone has in place of a value to write. */
    public static final int NO_WRITE = Integer.MIN_VALUE;

    public static final Instruction NONE = new Instruction(Kind.NONE, Mode.PLAIN, NOWHERE);

    /** The sorts of instruction. */
    public enum Kind {
        NONE,
        READ,
        WRITE,
        /** Reads, and may write, in one step. Taking a lock is one too. */
        UPDATE,
        FENCE,
        /** Orders earlier reads before later reads. */
        LOAD_FENCE,
        /** Orders earlier writes before later writes. */
        STORE_FENCE,
        /** Starts a heavy fence, which is a full fence in every process. */
        HEAVY_FENCE,
        /** Waits for the heavy fence that the process has started. */
        HEAVY_FENCE_END
    }

    public Instruction(Kind kind, Mode mode, int location) {
        this(kind, mode, location, Detail.NONE);
    }

    public Instruction with(Detail more) {
        return new Instruction(kind, mode, location, more);
    }

    public boolean reads() {
        return kind == Kind.READ || kind == Kind.UPDATE;
    }

    public boolean writes() {
        return kind == Kind.WRITE || kind == Kind.UPDATE;
    }
}
