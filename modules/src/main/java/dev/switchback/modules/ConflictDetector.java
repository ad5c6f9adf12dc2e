package dev.switchback.modules;

import dev.switchback.Processes;
import dev.switchback.register.ArrayRegister;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells callers whether their values differ. Of two calls with unequal values, at least one is told of a conflict.
 * While all values are equal, none is. It cannot be reset.
 *
 * <p>Wait-free, in at most n + 1 reads and writes for n process numbers.
 *
 * @param <T> the values: never null, immutable, and compared with {@code equals}
 */
public final class ConflictDetector<T> {
    /** The largest number of processes. */
    public static final int MAX_PROCESSES = 1 << 16;

    /**
     * Element i is the first value of process i, and is written once, before it reads the others. So of two callers the
     * later to write sees the other's value. All accesses are volatile.
     */
    private static final ArrayRegister<Object> VALUES = ArrayRegister.of("values");

    private final @Nullable Object[] values;

    /**
     * Makes a detector that has seen no value.
     *
     * @param processes how many process numbers it accepts, from 1 to {@link #MAX_PROCESSES}
     * @throws IllegalArgumentException if that is out of range
     */
    public ConflictDetector(int processes) {
        values = VALUES.newArray(Sizes.check("the number of processes", processes, MAX_PROCESSES));
    }

    /**
     * Enters a value, and looks for another.
     *
     * @param process the caller's number, below {@link #capacity()}; no two callers use one at the same time
     * @param value the caller's value
     * @return true only if a call with an unequal value has begun
     * @throws IllegalArgumentException if the process number is out of range
     */
    public boolean conflicts(int process, T value) {
        Processes.check(process, values.length);
        Objects.requireNonNull(value, "the value is null");
        Object earlier = VALUES.getVolatile(values, process);
        if (earlier == null) {
            VALUES.setVolatile(values, process, value);
        } else if (!value.equals(earlier)) {
            return true;
        }
        for (int other = 0; other < values.length; other++) {
            Object theirs = other == process ? null : VALUES.getVolatile(values, other);
            if (theirs != null && !value.equals(theirs)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Tells how many process numbers it accepts.
     *
     * @return one more than the highest
     */
    public int capacity() {
        return values.length;
    }
}
