package dev.switchback.register;

import dev.switchback.observe.Access.Mode;
import dev.switchback.observe.Observation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A reference field that processes share. Each method is the {@link VarHandle} access of the same name, which the
 * explorer can see. Keep the register in a {@code static final} field: the JIT then compiles it to the bare access.
 *
 * @param <H> the class that has the field
 * @param <T> what it holds; null stands for empty
 * @param name what counterexamples call it
 * @param handle the memory behind it; an access made directly on this is invisible to the explorer
 */
@SuppressWarnings("unchecked") // only values of type T are ever stored
public record RefRegister<H, T>(String name, VarHandle handle) {
    /**
     * Wraps a handle; {@link #of} is shorter.
     *
     * @param name what counterexamples call it
     * @param handle the memory behind it
     * @throws IllegalArgumentException if the handle is of another kind
     */
    public RefRegister {
        Handles.check(name, handle, Object.class, 1);
    }

    /**
     * Makes a field a register.
     *
     * @param <H> the class that has the field
     * @param <T> what it holds
     * @param lookup {@code MethodHandles.lookup()}, called where the field is accessible
     * @param holder the class that declares the field
     * @param field the field's name, which becomes the register's
     * @return the register
     * @throws IllegalArgumentException if the field is missing, inaccessible, final, static or of another type
     */
    public static <H, T> RefRegister<H, T> of(MethodHandles.Lookup lookup, Class<? super H> holder, String field) {
        return new RefRegister<>(field, Handles.find(lookup, holder, field, Object.class));
    }

    /**
     * Reads with no ordering; for a field that something else orders.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public @Nullable T getPlain(H holder) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.get(holder)
                        : observed(holder).read(Mode.PLAIN));
    }

    /**
     * Reads in program order, with no promise about other registers.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public @Nullable T getOpaque(H holder) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getOpaque(holder)
                        : observed(holder).read(Mode.OPAQUE));
    }

    /**
     * Reads before any later access.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public @Nullable T getAcquire(H holder) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getAcquire(holder)
                        : observed(holder).read(Mode.ACQUIRE));
    }

    /**
     * Reads in the one order of all volatile accesses.
     *
     * @param holder the object that has the field
     * @return the value
     */
    public @Nullable T getVolatile(H holder) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getVolatile(holder)
                        : observed(holder).read(Mode.VOLATILE));
    }

    /**
     * Writes with no ordering; for a field that something else orders.
     *
     * @param holder the object that has the field
     * @param value the new value
     */
    public void setPlain(H holder, @Nullable T value) {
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
    public void setOpaque(H holder, @Nullable T value) {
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
    public void setRelease(H holder, @Nullable T value) {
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
    public void setVolatile(H holder, @Nullable T value) {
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
    public boolean compareAndSet(H holder, @Nullable T expected, @Nullable T value) {
        return Observation.current() == null
                ? handle.compareAndSet(holder, expected, value)
                : observed(holder).compareAndSet(expected, value);
    }

    /**
     * Swaps atomically, with volatile ordering.
     *
     * @param holder the object that has the field
     * @param value the new value
     * @return the previous value
     */
    public @Nullable T getAndSet(H holder, @Nullable T value) {
        return (T)
                (Observation.current() == null
                        ? (Object) handle.getAndSet(holder, value)
                        : observed(holder).getAndSet(value));
    }

    private Observed observed(H holder) {
        return Observed.field(name, handle, holder);
    }
}
