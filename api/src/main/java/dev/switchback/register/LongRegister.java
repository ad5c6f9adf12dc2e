package dev.switchback.register;

import static java.util.Objects.requireNonNull;

import dev.switchback.observe.Access.Mode;
import dev.switchback.observe.Observation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A {@code long} field that processes share. Each method is the {@link VarHandle} access of the same name, which the
 * explorer can see. Keep the register in a {@code static final} field: the JIT then compiles it to the bare access.
 *
 * @param <H> the class that has the field
 * @param name what counterexamples call it
 * @param handle the memory behind it; an access made directly on this is invisible to the explorer
 */
public record LongRegister<H>(String name, VarHandle handle) {
    /**
     * Wraps a handle; {@link #of} is shorter.
     *
     * @param name what counterexamples call it
     * @param handle the memory behind it
     * @throws IllegalArgumentException if the handle is of another kind
     */
    public LongRegister {
        Handles.check(name, handle, long.class, 1);
    }

    /**
     * Makes a field a register.
     *
     * @param <H> the class that has the field
     * @param lookup {@code MethodHandles.lookup()}, called where the field is accessible
     * @param holder the class that declares the field
     * @param field the field's name, which becomes the register's
     * @return the register
     * @throws IllegalArgumentException if the field is missing, inaccessible, final, static or of another type
     */
    public static <H> LongRegister<H> of(MethodHandles.Lookup lookup, Class<? super H> holder, String field) {
        return new LongRegister<>(field, Handles.find(lookup, holder, field, long.class));
    }

    /**
     * Reads with no ordering; for a field that something else orders.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public long getPlain(H holder) {
        return Observation.current() == null ? (long) handle.get(holder) : observedRead(holder, Mode.PLAIN);
    }

    /**
     * Reads in program order, with no promise about other registers.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public long getOpaque(H holder) {
        return Observation.current() == null ? (long) handle.getOpaque(holder) : observedRead(holder, Mode.OPAQUE);
    }

    /**
     * Reads before any later access.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public long getAcquire(H holder) {
        return Observation.current() == null ? (long) handle.getAcquire(holder) : observedRead(holder, Mode.ACQUIRE);
    }

    /**
     * Reads in the one order of all volatile accesses.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public long getVolatile(H holder) {
        return Observation.current() == null ? (long) handle.getVolatile(holder) : observedRead(holder, Mode.VOLATILE);
    }

    /**
     * Writes with no ordering; for a field that something else orders.
     *
     * @param holder the object that has the field
     * @param value the new value
     */
    public void setPlain(H holder, long value) {
        if (Observation.current() == null) {
            handle.set(holder, value);
        } else {
            observed(holder).write(Mode.PLAIN, value);
        }
    }

    /**
     * Writes in program order, with no promise about other registers.
     *
     * @param holder the object that has the field
     * @param value the new value
     */
    public void setOpaque(H holder, long value) {
        if (Observation.current() == null) {
            handle.setOpaque(holder, value);
        } else {
            observed(holder).write(Mode.OPAQUE, value);
        }
    }

    /**
     * Writes after every earlier access. A later read can still overtake it.
     *
     * @param holder the object that has the field
     * @param value the new value
     */
    public void setRelease(H holder, long value) {
        if (Observation.current() == null) {
            handle.setRelease(holder, value);
        } else {
            observed(holder).write(Mode.RELEASE, value);
        }
    }

    /**
     * Writes in the one order of all volatile accesses. This costs a full fence.
     *
     * @param holder the object that has the field
     * @param value the new value
     */
    public void setVolatile(H holder, long value) {
        if (Observation.current() == null) {
            handle.setVolatile(holder, value);
        } else {
            observed(holder).write(Mode.VOLATILE, value);
        }
    }

    /**
     * Writes atomically if the value is {@code ==} the expected one, with volatile ordering.
     *
     * @param holder the object that has the field
     * @param expected the value that must be there
     * @param value the new value
     * @return whether it wrote
     */
    public boolean compareAndSet(H holder, long expected, long value) {
        return Observation.current() == null
                ? handle.compareAndSet(holder, expected, value)
                : observedCompareAndSet(holder, expected, value);
    }

    /**
     * Swaps atomically, with volatile ordering.
     *
     * @param holder the object that has the field
     * @param value the new value
     * @return the previous value
     */
    public long getAndSet(H holder, long value) {
        return Observation.current() == null ? (long) handle.getAndSet(holder, value) : observedSwap(holder, value);
    }

    /**
     * Adds atomically, with volatile ordering.
     *
     * @param holder the object that has the field
     * @param delta what to add
     * @return the previous value
     */
    public long getAndAdd(H holder, long delta) {
        return Observation.current() == null ? (long) handle.getAndAdd(holder, delta) : observedAdd(holder, delta);
    }

    private long observedRead(H holder, Mode mode) {
        return (long) requireNonNull(observed(holder).read(mode));
    }

    private boolean observedCompareAndSet(H holder, long expected, long value) {
        return observed(holder).compareAndSet(expected, value);
    }

    private long observedSwap(H holder, long value) {
        return (long) requireNonNull(observed(holder).getAndSet(value));
    }

    private long observedAdd(H holder, long delta) {
        return (long) requireNonNull(observed(holder).getAndAdd(delta));
    }

    private Observed observed(H holder) {
        return Observed.field(name, handle, holder);
    }
}
