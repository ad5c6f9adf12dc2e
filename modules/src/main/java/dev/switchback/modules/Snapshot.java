package dev.switchback.modules;

import dev.switchback.Processes;
import dev.switchback.register.ArrayRegister;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One value for each of n writers, all of which any thread can read at one instant. It is linearizable and uses reads
 * and writes only (Afek, Attiya, Dolev, Gafni, Merritt and Shavit). Where one thread does all the scanning, {@link
 * SingleScannerSnapshot} is much cheaper.
 *
 * <pre>{@code
 * Snapshot<Long> done = new Snapshot<>(4, 0L);
 * done.update(process, count);  // each worker, under its own number
 * List<Long> all = done.scan(); // any thread
 * }</pre>
 *
 * <p><b>Progress.</b> Wait-free. A scan takes 2n reads if no update interferes, and at most n(n+2). An update takes a
 * scan, one read and one write.
 *
 * <p><b>Memory.</b> Each writer keeps its last scan: n&sup2; references in all, some of them to replaced values.
 *
 * <p><b>Memory effects.</b> What a thread did before an update happens before the return of any call that shows it.
 *
 * @param <T> the values, never null
 */
public final class Snapshot<T> {
    /*
     * A scan reads all cells again and again. If a pass finds nothing changed, the values stood together between it and
     * the pass before. Writers could prevent that for ever, so each one scans before it writes and leaves the result in
     * its cell. A scanner that sees a writer two updates further on takes that writer's scan, which began after its own.
     */

    /** The largest number of writers. */
    public static final int MAX_WRITERS = 1024;

    /** The {@code version}th update of one writer, and the scan that it made first. */
    private record Cell<T>(long version, T value, List<T> scan) {}

    /** Element i is written by process i alone, and never empty. All accesses are volatile. */
    private static final ArrayRegister<Cell<?>> CELLS = ArrayRegister.of("cells");

    private final @Nullable Object[] cells;

    /**
     * Makes a snapshot.
     *
     * @param writers how many, from 1 to {@link #MAX_WRITERS}
     * @param initial every writer's value until its first update
     * @throws IllegalArgumentException if the number of writers is out of range
     */
    public Snapshot(int writers, T initial) {
        Sizes.check("the number of writers", writers, MAX_WRITERS);
        Cell<T> unwritten = new Cell<>(0, Objects.requireNonNull(initial, "the initial value is null"), List.of());
        cells = CELLS.newArray(writers);
        for (int process = 0; process < writers; process++) {
            CELLS.setPlain(cells, process, unwritten); // published by the final field
        }
    }

    /**
     * Replaces the caller's value.
     *
     * @param process the caller's number, below {@link #capacity()}; no two callers use one at the same time
     * @param value the new value
     * @throws IllegalArgumentException if the process number is out of range
     */
    public void update(int process, T value) {
        Processes.check(process, cells.length);
        Objects.requireNonNull(value, "a snapshot cannot hold null");
        List<T> scan = scan();
        CELLS.setVolatile(cells, process, new Cell<>(read(process).version() + 1, value, scan)); // takes effect here
    }

    /**
     * Reads all values as they were at one instant during the call.
     *
     * @return an unmodifiable list, by process number
     */
    public List<T> scan() {
        List<Cell<T>> first = readAll();
        List<Cell<T>> latest = new ArrayList<>(first);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int process = 0; process < cells.length; process++) {
                Cell<T> cell = read(process);
                if (cell.version() >= first.get(process).version() + 2) {
                    return cell.scan();
                }
                changed |= cell.version() != latest.get(process).version();
                latest.set(process, cell);
            }
        }
        return values(latest);
    }

    /**
     * Reads the values one after another, in n steps. Each was current at some time during the call, but they may never
     * have been so together.
     *
     * @return an unmodifiable list, by process number
     */
    public List<T> collect() {
        return values(readAll());
    }

    /**
     * Tells how many writers there are.
     *
     * @return one more than the highest process number
     */
    public int capacity() {
        return cells.length;
    }

    private List<Cell<T>> readAll() {
        List<Cell<T>> all = new ArrayList<>(cells.length);
        for (int process = 0; process < cells.length; process++) {
            all.add(read(process));
        }
        return all;
    }

    @SuppressWarnings("unchecked") // this object stores only cells of T
    private Cell<T> read(int process) {
        return (Cell<T>) Objects.requireNonNull(CELLS.getVolatile(cells, process));
    }

    private static <T> List<T> values(List<Cell<T>> cells) {
        return cells.stream().map(Cell::value).toList();
    }
}
