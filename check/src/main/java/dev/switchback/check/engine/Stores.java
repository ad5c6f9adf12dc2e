package dev.switchback.check.engine;

import java.util.Arrays;

/**
 * Immutable arrays of pairs: a register and its value. A memory is sorted by register, and leaves out those that hold
 * their initial value. A store buffer is in program order.
 */
final class Stores {
    static final int[] EMPTY = {};

    /** In a buffer, takes a register's place to mark the end of a release-only operation. */
    static final int RELEASED = -1;

    private Stores() {}

    static int read(int[] memory, int cell, int initial) {
        int at = position(memory, cell);
        return at < memory.length && memory[at] == cell ? memory[at + 1] : initial;
    }

    static int[] write(int[] memory, int cell, int value, int initial) {
        int at = position(memory, cell);
        boolean present = at < memory.length && memory[at] == cell;
        if (value == (present ? memory[at + 1] : initial)) {
            return memory;
        }
        int rest = present ? at + 2 : at;
        int next = value == initial ? at : at + 2;
        int[] changed = new int[next + memory.length - rest];
        System.arraycopy(memory, 0, changed, 0, at);
        System.arraycopy(memory, rest, changed, next, memory.length - rest);
        if (value != initial) {
            changed[at] = cell;
            changed[at + 1] = value;
        }
        return changed;
    }

    static int[] append(int[] buffer, int cell, int value) {
        int[] longer = Arrays.copyOf(buffer, buffer.length + 2);
        longer[buffer.length] = cell;
        longer[buffer.length + 1] = value;
        return longer;
    }

    private static int position(int[] memory, int cell) {
        int at = 0;
        while (at < memory.length && memory[at] < cell) {
            at += 2;
        }
        return at;
    }
}
