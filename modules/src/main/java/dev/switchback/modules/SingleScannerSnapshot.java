package dev.switchback.modules;

import dev.switchback.register.ArrayRegister;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row of components, each with one writer, which one scanner can read at one instant. It is linearizable, and writes
 * and scans use no read-modify-write (Jayanti). For more scanners there is {@link Snapshot}.
 *
 * <pre>{@code
 * SingleScannerSnapshot<Long> done = new SingleScannerSnapshot<>(4, 0L);
 * SingleScannerSnapshot<Long>.Writer mine = done.writer(2);     // once, by the worker
 * SingleScannerSnapshot<Long>.Scanner monitor = done.scanner(); // once, by the monitor
 * mine.write(17L);
 * List<Long> all = monitor.scan();
 * }</pre>
 *
 * <p>Each role is handed out once, and is for one thread at a time.
 *
 * <p><b>Progress.</b> Wait-free. A write takes at most 3 steps, and a scan of m components takes 3m + 2.
 *
 * <p><b>Memory effects.</b> What a thread did before a write happens before the return of any scan that shows it.
 *
 * @param <T> the values, never null
 */
public final class SingleScannerSnapshot<T> {
    /*
     * The scanner reads the values (A in the paper) one by one, and would miss a write behind its back. So it raises a
     * flag (X) meanwhile, and a writer that sees the flag repeats its value in a second array (B), where it overrides.
     *
     * A scan takes effect when it lowers the flag. A write that straddles that moment takes effect before it or after,
     * depending on whether its copy arrives in time to be read: that is decided only later.
     */

    /** The largest number of components. */
    public static final int MAX_COMPONENTS = 1 << 20;

    /** Element j is written by writer j alone, and never empty. Accesses to all these registers are volatile. */
    private static final ArrayRegister<Object> VALUES = ArrayRegister.of("values");

    /** Element j is set by writer j and cleared by the scanner. */
    private static final ArrayRegister<Object> FORWARDED = ArrayRegister.of("forwarded");

    /** Written by the scanner alone. */
    private static final BooleanRegister<SingleScannerSnapshot<?>> SCANNING =
            BooleanRegister.of(MethodHandles.lookup(), SingleScannerSnapshot.class, "scanning");

    /** Which roles have been handed out: the writers', then the scanner's. Set once, by compare-and-set. */
    private static final ArrayRegister<Boolean> CLAIMED = ArrayRegister.of("claimed");

    private final @Nullable Object[] values;
    private final @Nullable Object[] forwarded;
    private final @Nullable Object[] claimed;

    @SuppressWarnings("unused") // through SCANNING
    private boolean scanning;

    /**
     * Makes a snapshot.
     *
     * @param components how many, from 1 to {@link #MAX_COMPONENTS}
     * @param initial every component's value until its first write
     * @throws IllegalArgumentException if the number of components is out of range
     */
    public SingleScannerSnapshot(int components, T initial) {
        Sizes.check("the number of components", components, MAX_COMPONENTS);
        Objects.requireNonNull(initial, "the initial value is null");
        Environment.created(this);
        values = VALUES.newArray(components);
        forwarded = FORWARDED.newArray(components);
        claimed = CLAIMED.newArray(components + 1);
        for (int component = 0; component < components; component++) {
            VALUES.setPlain(values, component, initial); // published by the final field
        }
    }

    /**
     * Claims the right to write one component.
     *
     * @param component which, from 0
     * @return its only writer
     * @throws IllegalArgumentException if there is no such component
     * @throws IllegalStateException if it already has a writer
     */
    public Writer writer(int component) {
        if (component < 0 || component >= values.length) {
            throw new IllegalArgumentException(
                    "component " + component + " is out of range: expected 0 to " + (values.length - 1));
        }
        if (!CLAIMED.compareAndSet(claimed, component, null, true)) {
            throw new IllegalStateException("component " + component + " already has its one writer");
        }
        return new Writer(component);
    }

    /**
     * Claims the right to scan.
     *
     * @return the only scanner
     * @throws IllegalStateException if there already is one
     */
    public Scanner scanner() {
        if (!CLAIMED.compareAndSet(claimed, values.length, null, true)) {
            throw new IllegalStateException("this snapshot already has its one scanner; Snapshot allows any number");
        }
        return new Scanner();
    }

    /** The writer of one component. It is for one thread at a time. */
    public final class Writer {
        private final int component;

        private Writer(int component) {
            this.component = component;
        }

        /**
         * Replaces the component's value.
         *
         * @param value the new value
         */
        public void write(T value) {
            VALUES.setVolatile(values, component, Objects.requireNonNull(value, "a snapshot cannot hold null"));
            if (SCANNING.getVolatile(SingleScannerSnapshot.this)) {
                FORWARDED.setVolatile(forwarded, component, value);
            }
        }
    }

    /** The scanner. It is for one thread at a time. */
    public final class Scanner {
        private Scanner() {}

        /**
         * Reads all components as they were at one instant during the call.
         *
         * @return an unmodifiable list, by component
         */
        public List<T> scan() {
            List<T> seen = new ArrayList<>(values.length);
            SCANNING.setVolatile(SingleScannerSnapshot.this, true);
            for (int component = 0; component < values.length; component++) {
                FORWARDED.setVolatile(forwarded, component, null);
            }
            for (int component = 0; component < values.length; component++) {
                seen.add(typed(Objects.requireNonNull(VALUES.getVolatile(values, component))));
            }
            SCANNING.setVolatile(SingleScannerSnapshot.this, false); // takes effect here
            for (int component = 0; component < values.length; component++) {
                Object late = FORWARDED.getVolatile(forwarded, component);
                if (late != null) {
                    seen.set(component, typed(late));
                }
            }
            return List.copyOf(seen);
        }

        @SuppressWarnings("unchecked") // writers store only values of T
        private T typed(Object value) {
            return (T) value;
        }
    }
}
