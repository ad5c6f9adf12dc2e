package dev.switchback.check.engine.program;

import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A program's heap: the locations that do not hold their first values, with what they hold. Immutable. */
public final class Writes implements Comparable<Writes> {
    /** A location, its value, the next larger location, and so on. */
    private final int[] pairs;

    /** 0 until it is asked for. */
    private int number;

    /** Nothing is written yet. */
    public Writes() {
        this(new int[0]);
    }

    private Writes(int[] pairs) {
        this.pairs = pairs;
    }

    public int size() {
        return pairs.length / 2;
    }

    public int location(int index) {
        return pairs[2 * index];
    }

    public int value(int index) {
        return pairs[2 * index + 1];
    }

    /** Where the location is, or belongs. */
    private int find(int location) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (location(middle) < location) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low;
    }

    public int get(int location, int first) {
        int at = find(location);
        return at < pairs.length && pairs[at] == location ? pairs[at + 1] : first;
    }

    /** Writing a location's first value takes it out. */
    public Writes with(int location, int value, int first) {
        int before = get(location, first);
        if (before == value) {
            return this;
        }
        int at = find(location);
        int rest = before == first ? at : at + 2;
        int restAt = value == first ? at : at + 2;
        int[] changed = Arrays.copyOf(pairs, restAt + pairs.length - rest);
        System.arraycopy(pairs, rest, changed, restAt, pairs.length - rest);
        if (value != first) {
            changed[at] = location;
            changed[at + 1] = value;
        }
        return new Writes(changed);
    }

    /** The same under other names. The values' function is given the old location and the old value. */
    public Writes renamed(IntUnaryOperator locations, IntBinaryOperator values) {
        int[] images = new int[pairs.length];
        for (int at = 0; at < pairs.length; at += 2) {
            int location = locations.applyAsInt(pairs[at]);
            int place = at;
            for (; place > 0 && images[place - 2] > location; place -= 2) {
                images[place] = images[place - 2];
                images[place + 1] = images[place - 1];
            }
            images[place] = location;
            images[place + 1] = values.applyAsInt(pairs[at], pairs[at + 1]);
        }
        return new Writes(images);
    }

    /** Appends the chosen locations with their values, and returns the key. */
    public IntList encode(IntPredicate chosen, IntList key) {
        for (int at = 0; at < pairs.length; at += 2) {
            if (chosen.test(pairs[at])) {
                key.add(pairs[at]).add(pairs[at + 1]);
            }
        }
        return key;
    }

    /** Equal for equal writes. It is remembered, so the set must always be the same. */
    public int number(TupleSet all) {
        if (number == 0) {
            number = all.intern(pairs);
        }
        return number;
    }

    @Override
    public int compareTo(Writes other) {
        return Arrays.compare(pairs, other.pairs);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Writes that && Arrays.equals(pairs, that.pairs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(pairs);
    }
}
