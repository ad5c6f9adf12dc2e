package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.table.TupleSet;
import java.util.Arrays;

/** The locations that do not hold their first values, with what they hold. Immutable. */
final class Writes {
    static final int ABSENT = -1;
    static final int MAX_LOCATIONS = 4000;

    /** A location, its value, the next larger location, and so on. */
    final int[] pairs;

    /** Equal for equal writes; 0 until it is asked for. */
    private int number;

    Writes(int[] pairs) {
        this.pairs = pairs;
    }

    /** Where the location is, or belongs. */
    private int find(int location) {
        int low = 0;
        int high = pairs.length / 2;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (pairs[2 * middle] < location) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low;
    }

    int get(int location) {
        int at = find(location);
        return at < pairs.length && pairs[at] == location ? pairs[at + 1] : ABSENT;
    }

    /** The value may be {@link #ABSENT}. */
    Writes with(int location, int value) {
        int before = get(location);
        if (before == value) {
            return this;
        }
        int at = find(location);
        int rest = before == ABSENT ? at : at + 2;
        int restAt = value == ABSENT ? at : at + 2;
        int[] changed = Arrays.copyOf(pairs, restAt + pairs.length - rest);
        System.arraycopy(pairs, rest, changed, restAt, pairs.length - rest);
        if (value != ABSENT) {
            changed[at] = location;
            changed[at + 1] = value;
        }
        return new Writes(changed);
    }

    int number(TupleSet all) {
        if (number == 0) {
            number = all.intern(pairs);
        }
        return number;
    }
}
