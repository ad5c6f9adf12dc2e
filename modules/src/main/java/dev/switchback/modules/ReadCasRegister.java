package dev.switchback.modules;

import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A linearizable read/write register made from a word that has only read and compare-and-set. A write never retries.
 * Any number of threads may use it, so it has no capacity to exceed.
 *
 * <p><b>Progress.</b> Wait-free. A read takes one step, and a write two: a read and a compare-and-set.
 *
 * <p><b>Memory effects.</b> What a thread did before a write happens before the return of any read that shows it. A
 * write that is overwritten at once stores nothing, so unlike a volatile write it publishes nothing to later reads.
 *
 * @param <T> the value, never null
 */
public final class ReadCasRegister<T> {
    /** Changed by compare-and-set alone, and never empty. */
    private static final RefRegister<ReadCasRegister<?>, Object> VALUE =
            RefRegister.of(MethodHandles.lookup(), ReadCasRegister.class, "value");

    @SuppressWarnings("unused") // through VALUE
    private @Nullable Object value;

    /**
     * Makes a register. Publish it safely, as any object with mutable state.
     *
     * @param initial its value until the first write
     */
    public ReadCasRegister(T initial) {
        Objects.requireNonNull(initial, "the initial value is null");
        Environment.created(this);
        VALUE.setRelease(this, initial);
    }

    /**
     * Reads the value.
     *
     * @return what the latest write wrote
     */
    @SuppressWarnings("unchecked") // only values of T are stored
    public T read() {
        return (T) Objects.requireNonNull(VALUE.getVolatile(this));
    }

    /**
     * Replaces the value.
     *
     * @param value the new value
     */
    public void write(T value) {
        Objects.requireNonNull(value, "a register cannot hold null");
        // If this fails, another write succeeded since the read. Ours then took effect just before that one, unseen.
        VALUE.compareAndSet(this, VALUE.getVolatile(this), value);
    }
}
