package dev.switchback.register;

import dev.switchback.observe.Access.Mode;
import dev.switchback.observe.Observation;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * An array of references that processes share. Each method is the {@link VarHandle} access of the same name, which the
 * explorer can see. Keep the register in a {@code static final} field: the JIT then compiles it to the bare access.
 *
 * @param <T> what it holds; null stands for empty
 * @param name what counterexamples call it
 * @param handle the memory behind it; an access made directly on this is invisible to the explorer
 */
@SuppressWarnings("unchecked") // only values of type T are ever stored
public record ArrayRegister<T>(String name, VarHandle handle) {
    /**
     * Wraps a handle; {@link #of} is shorter.
     *
     * @param name what counterexamples call it
     * @param handle the memory behind it
     * @throws IllegalArgumentException if the handle is of another kind
     */
    public ArrayRegister {
        Handles.check(name, handle, Object.class, 2);
    }

    /**
     * Makes the accessor for a kind of array.
     *
     * @param <T> what the elements hold
     * @param name what counterexamples call it
     * @return the register
     */
    public static <T> ArrayRegister<T> of(String name) {
        return new ArrayRegister<>(name, Handles.ofElements());
    }

    /**
     * Makes an array of empty registers, and reports it to {@link Environment#created}.
     *
     * @param length how many
     * @return the array, to be touched only through this register
     */
    public @Nullable Object[] newArray(int length) {
        Object[] array = new Object[length];
        Environment.created(array);
        return array;
    }

    /**
     * Reads with no ordering; for a field that something else orders.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @return the value
     */
    public @Nullable T getPlain(@Nullable Object[] array, int index) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.get(array, index)
                        : observed(array, index).read(Mode.PLAIN));
    }

    /**
     * Reads in program order, with no promise about other registers.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @return the value
     */
    public @Nullable T getOpaque(@Nullable Object[] array, int index) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getOpaque(array, index)
                        : observed(array, index).read(Mode.OPAQUE));
    }

    /**
     * Reads before any later access.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @return the value
     */
    public @Nullable T getAcquire(@Nullable Object[] array, int index) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getAcquire(array, index)
                        : observed(array, index).read(Mode.ACQUIRE));
    }

    /**
     * Reads in the one order of all volatile accesses.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @return the value
     */
    public @Nullable T getVolatile(@Nullable Object[] array, int index) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getVolatile(array, index)
                        : observed(array, index).read(Mode.VOLATILE));
    }

    /**
     * Writes with no ordering; for a field that something else orders.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @param value the new value
     */
    public void setPlain(@Nullable Object[] array, int index, @Nullable T value) {
        if (Observation.current() == null) {
            handle.set(array, index, value);
        } else {
            observed(array, index).write(Mode.PLAIN, value);
        }
    }

    /**
     * Writes in program order, with no promise about other registers.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @param value the new value
     */
    public void setOpaque(@Nullable Object[] array, int index, @Nullable T value) {
        if (Observation.current() == null) {
            handle.setOpaque(array, index, value);
        } else {
            observed(array, index).write(Mode.OPAQUE, value);
        }
    }

    /**
     * Writes after every earlier access. A later read can still overtake it.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @param value the new value
     */
    public void setRelease(@Nullable Object[] array, int index, @Nullable T value) {
        if (Observation.current() == null) {
            handle.setRelease(array, index, value);
        } else {
            observed(array, index).write(Mode.RELEASE, value);
        }
    }

    /**
     * Writes in the one order of all volatile accesses. This costs a full fence.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @param value the new value
     */
    public void setVolatile(@Nullable Object[] array, int index, @Nullable T value) {
        if (Observation.current() == null) {
            handle.setVolatile(array, index, value);
        } else {
            observed(array, index).write(Mode.VOLATILE, value);
        }
    }

    /**
     * Writes atomically if the value is {@code ==} the expected one, with volatile ordering.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @param expected the value that must be there
     * @param value the new value
     * @return whether it wrote
     */
    public boolean compareAndSet(@Nullable Object[] array, int index, @Nullable T expected, @Nullable T value) {
        return Observation.current() == null
                ? handle.compareAndSet(array, index, expected, value)
                : observedCompareAndSet(array, index, expected, value);
    }

    /**
     * Swaps atomically, with volatile ordering.
     *
     * @param array the registers, from {@link #newArray}
     * @param index which of them
     * @param value the new value
     * @return the previous value
     */
    public @Nullable T getAndSet(@Nullable Object[] array, int index, @Nullable T value) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getAndSet(array, index, value)
                        : observed(array, index).getAndSet(value));
    }

    private boolean observedCompareAndSet(
            @Nullable Object[] array, int index, @Nullable T expected, @Nullable T value) {
        return observed(array, index).compareAndSet(expected, value);
    }

    private Observed observed(@Nullable Object[] array, int index) {
        return Observed.element(name, handle, array, index);
    }
}
