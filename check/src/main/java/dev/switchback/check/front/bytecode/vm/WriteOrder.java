package dev.switchback.check.front.bytecode.vm;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How the writes to a local object are ordered, for when a race publishes it. Each slot has a mark: whether a fence has
 * followed its write, whether that write was a release, and its age, which is the number of releases since. Immutable.
 */
public final class WriteOrder {
    static final WriteOrder NONE = new WriteOrder(new byte[0], 0);

    private static final int AGE = 7;
    private static final int FENCED = 8;
    private static final int RELEASE = 16;

    private final byte[] marks;

    /** The mark of the slots past those. */
    private final int rest;

    private WriteOrder(byte[] marks, int rest) {
        int length = marks.length;
        while (length > 0 && marks[length - 1] == rest) {
            length--;
        }
        this.marks = Arrays.copyOf(marks, length);
        this.rest = rest;
    }

    private int mark(int slot) {
        return slot < marks.length ? marks[slot] : rest;
    }

    /** A number that is equal for the slots whose writes are ordered alike, and 0 if nothing orders them. */
    public int group(int slot) {
        return mark(slot) & ~RELEASE;
    }

    public static boolean isFenced(int group) {
        return (group & FENCED) != 0;
    }

    /** Whether the write to a slot was a release, and came after the writes of a group. */
    public boolean releases(int slot, int group) {
        return (mark(slot) & RELEASE) != 0 && (group & AGE) > (mark(slot) & AGE);
    }

    WriteOrder afterWrite(int slot, boolean release) {
        int mark = release ? RELEASE : 0;
        if (mark(slot) == mark) {
            return this;
        }
        byte[] changed = Arrays.copyOf(marks, Math.max(marks.length, slot + 1));
        Arrays.fill(changed, marks.length, changed.length, (byte) rest);
        changed[slot] = (byte) mark;
        return new WriteOrder(changed, rest);
    }

    WriteOrder afterFence() {
        return map(mark -> mark | FENCED);
    }

    WriteOrder afterRelease() {
        return map(mark -> (mark & AGE) < AGE ? mark + 1 : mark);
    }

    private WriteOrder map(IntUnaryOperator change) {
        byte[] changed = new byte[marks.length];
        for (int slot = 0; slot < marks.length; slot++) {
            changed[slot] = (byte) change.applyAsInt(marks[slot]);
        }
        return new WriteOrder(changed, change.applyAsInt(rest));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WriteOrder that && rest == that.rest && Arrays.equals(marks, that.marks);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(marks) * 31 + rest;
    }
}
