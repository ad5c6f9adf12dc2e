package dev.switchback.register;

import dev.switchback.observe.Access;
import dev.switchback.observe.Access.Kind;
import dev.switchback.observe.Access.Mode;
import dev.switchback.observe.Cell;
import dev.switchback.observe.HandleCell;
import dev.switchback.observe.Observation;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One register as its observer sees it: the branch of each access that production never takes.
 *
 * <p>That branch is kept out of line because every access method must stay within 35 bytes, the most that HotSpot
 * inlines at a call site that is not hot. An access that is not inlined has no constant handle, and is many times slower.
 */
record Observed(Cell cell, Object holder, int index) {
    static Observed field(String name, VarHandle handle, Object holder) {
        return new Observed(new HandleCell(name, handle), Objects.requireNonNull(holder), Cell.NO_INDEX);
    }

    static Observed element(String name, VarHandle handle, Object[] array, int index) {
        if (index < 0 || index >= array.length) {
            throw new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + array.length);
        }
        return new Observed(new HandleCell(name, handle), array, index);
    }

    @Nullable
    Object read(Mode mode) {
        return step(Kind.READ, mode, null, null);
    }

    void write(Mode mode, @Nullable Object value) {
        step(Kind.WRITE, mode, null, value);
    }

    boolean compareAndSet(@Nullable Object expected, @Nullable Object value) {
        return (boolean) Objects.requireNonNull(step(Kind.COMPARE_AND_SET, Mode.VOLATILE, expected, value));
    }

    @Nullable
    Object getAndSet(@Nullable Object value) {
        return step(Kind.GET_AND_SET, Mode.VOLATILE, null, value);
    }

    @Nullable
    Object getAndAdd(Object delta) {
        return step(Kind.GET_AND_ADD, Mode.VOLATILE, null, delta);
    }

    private @Nullable Object step(Kind kind, Mode mode, @Nullable Object expected, @Nullable Object value) {
        return Objects.requireNonNull(Observation.current())
                .access(new Access(cell, holder, index, kind, mode, expected, value));
    }
}
