package dev.switchback.modules;

import dev.switchback.Processes;
import dev.switchback.register.ArrayRegister;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A one-shot write and snapshot in one (Borowsky and Gafni). It is as if the callers came in groups, and each group
 * wrote together and then read together. So a view has its caller's value, of two views one contains the other, and a
 * view contains the view of every process in it.
 *
 * <p>Wait-free, in at most n&sup2; + 1 reads and writes for n process numbers. A caller that is alone takes them all.
 *
 * @param <T> the values, never null
 */
public final class ImmediateSnapshot<T> {
    /*
     * Callers walk down from level n. One that finds k callers at its level k or below stays there, and they are its
     * view. The last of k to reach level k sees them all and stays, so at most k - 1 go further.
     */

    /** The largest number of processes. */
    public static final int MAX_PROCESSES = 1024;

    private record Position<T>(int level, T value) {}

    /** Element i is written by process i alone, and is empty until it calls. All accesses are volatile. */
    private static final ArrayRegister<Position<?>> POSITIONS = ArrayRegister.of("positions");

    private final @Nullable Object[] positions;

    /**
     * Makes an object that nobody has called.
     *
     * @param processes how many process numbers it accepts, from 1 to {@link #MAX_PROCESSES}
     * @throws IllegalArgumentException if that is out of range
     */
    public ImmediateSnapshot(int processes) {
        positions = POSITIONS.newArray(Sizes.check("the number of processes", processes, MAX_PROCESSES));
    }

    /**
     * Writes the caller's value and takes its view.
     *
     * @param process the caller's number, below {@link #capacity()}; each is for one call
     * @param value the caller's value
     * @return the values seen, unmodifiable and in the order of their process numbers
     * @throws IllegalArgumentException if the process number is out of range
     * @throws IllegalStateException if an earlier call has used it
     */
    public Map<Integer, T> writeAndScan(int process, T value) {
        Processes.check(process, positions.length);
        Objects.requireNonNull(value, "a snapshot cannot hold null");
        if (read(process) != null) {
            throw new IllegalStateException("process " + process + " has called this immediate snapshot before");
        }
        for (int level = positions.length; ; level--) {
            POSITIONS.setVolatile(positions, process, new Position<>(level, value));
            Map<Integer, T> view = new TreeMap<>();
            view.put(process, value);
            for (int other = 0; other < positions.length; other++) {
                Position<T> theirs = other == process ? null : read(other);
                if (theirs != null && theirs.level() <= level) {
                    view.put(other, theirs.value());
                }
            }
            if (view.size() >= level) {
                return Collections.unmodifiableMap(view);
            }
        }
    }

    /**
     * Tells how many process numbers it accepts.
     *
     * @return one more than the highest
     */
    public int capacity() {
        return positions.length;
    }

    @SuppressWarnings("unchecked") // this object stores only positions of T
    private @Nullable Position<T> read(int process) {
        return (Position<T>) POSITIONS.getVolatile(positions, process);
    }
}
