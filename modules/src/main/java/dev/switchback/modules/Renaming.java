package dev.switchback.modules;

import dev.switchback.Processes;
import dev.switchback.modules.Splitter.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Trades distinct ids of any size for distinct small names, with reads and writes only (Moir and Anderson). If k
 * callers have begun, every name given so far is below k(k+1)/2, whatever the capacity. It is one-shot: a name is never
 * given back.
 *
 * <pre>{@code
 * Renaming renaming = new Renaming(4);
 * Object[] slots = new Object[renaming.names()];
 * slots[renaming.rename(id)] = result; // nobody else has this slot
 * }</pre>
 *
 * <p><b>Progress.</b> Wait-free. Among k callers, each takes at most 4k steps; the first, if alone, takes 4.
 *
 * <p><b>Memory.</b> n(n+1)/2 splitters for a capacity of n.
 */
public final class Renaming {
    /*
     * The splitters form a triangle, and a caller walks it from the corner until one says stop. A splitter never sends
     * all its callers the same way, so each move leaves somebody behind, and on the last diagonal a caller is alone.
     *
     * The published algorithm therefore puts no splitters on that diagonal. They are here so that one caller too many
     * walks off the triangle, and does not share a name.
     */

    /** The largest capacity. It takes about half a million splitters. */
    public static final int MAX_CAPACITY = 1024;

    private final int capacity;

    /** Diagonal by diagonal, so that a splitter's index is the name it gives. */
    private final List<IntFunction<Direction>> splitters;

    /**
     * Makes a renaming on {@link Splitter}s.
     *
     * @param capacity how many callers are sure to get a name, from 1 to {@link #MAX_CAPACITY}
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public Renaming(int capacity) {
        this(capacity, () -> new Splitter()::enter);
    }

    /**
     * Makes a renaming on another kind of splitter, such as the explorer's stand-in.
     *
     * @param capacity how many callers are sure to get a name, from 1 to {@link #MAX_CAPACITY}
     * @param newSplitter gives a fresh splitter each time, as a function from the caller's id to its direction
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public Renaming(int capacity, Supplier<? extends IntFunction<Direction>> newSplitter) {
        this.capacity = Sizes.check("the capacity", capacity, MAX_CAPACITY);
        Objects.requireNonNull(newSplitter, "the supplier of splitters is null");
        splitters = new ArrayList<>(triangle(capacity));
        for (int name = 0; name < triangle(capacity); name++) {
            splitters.add(Objects.requireNonNull(newSplitter.get(), "the supplier gave a null splitter"));
        }
    }

    /**
     * Takes a name.
     *
     * @param id from 0 to {@code Integer.MAX_VALUE - 1}, and used by no other call on this object
     * @return a name below {@link #names()} that no other call gets, even beyond the capacity
     * @throws IllegalArgumentException if the id is out of range
     * @throws IllegalStateException if the caller found no name. That takes more calls than the capacity, but can then
     *     happen to any caller, not only the latest.
     */
    public int rename(int id) {
        Processes.check(id, Integer.MAX_VALUE);
        int down = 0;
        for (int diagonal = 0; diagonal < capacity; diagonal++) {
            int name = triangle(diagonal) + down;
            Direction direction = Objects.requireNonNull(splitters.get(name).apply(id), "a splitter answered null");
            if (direction == Direction.STOP) {
                return name;
            }
            if (direction == Direction.DOWN) {
                down++;
            }
        }
        throw new IllegalStateException("this renaming has had more callers than its capacity of " + capacity);
    }

    /**
     * Tells how many callers are sure to get a name.
     *
     * @return the capacity
     */
    public int capacity() {
        return capacity;
    }

    /**
     * Tells how many names there are.
     *
     * @return n(n+1)/2 for a capacity of n
     */
    public int names() {
        return splitters.size();
    }

    private static int triangle(int side) {
        return side * (side + 1) / 2;
    }
}
