package dev.switchback.check.front.bytecode.program;

import org.jspecify.annotations.Nullable;

/** A call of a scenario: the thread that makes it, and its place in that thread's script. */
public record ThreadCall(int thread, int index, String label) {
    /** The name of the method. */
    public String operation() {
        return label.substring(0, label.indexOf('('));
    }

    @Override
    public String toString() {
        return label;
    }

    /** Its place alone tells it from the others of its scenario, and linearizability asks very often. */
    @Override
    public int hashCode() {
        return thread * 0x9E3779B9 + index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ThreadCall that
                && thread == that.thread
                && index == that.index
                && label.equals(that.label);
    }
}
