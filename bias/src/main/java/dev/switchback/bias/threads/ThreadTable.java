package dev.switchback.bias.threads;

import dev.switchback.register.ArrayRegister;
import dev.switchback.register.Environment;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A bounded table with at most one record for each thread. A thread that finds no place has to do without.
 *
 * <p>A record stays in its place for as long as its thread lives, so a scan misses none that was there before the scan
 * began. A place changes hands only when its thread has ended, and so has no write left to make.
 *
 * <p>This is a record class because the JIT then treats the array of a constant table as a constant.
 *
 * @param <T> the records
 * @param places as many as a power of two
 * @param factory makes a thread's record
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record ThreadTable<T extends ThreadRecord>(@Nullable Object[] places, Function<Thread, T> factory) {
    private static final int SIZE = 4096;
    private static final int PROBES = 4;

    private static final ArrayRegister<ThreadRecord> PLACE = ArrayRegister.of("places");

    /** Makes an empty table. */
    public ThreadTable(Function<Thread, T> factory) {
        this(PLACE.newArray(Environment.setting("bias.places", SIZE)), factory);
    }

    /** Returns the record that a thread looks at first. Ids are consecutive, so it is usually that thread's own. */
    public @Nullable T first(Thread thread) {
        return at((int) thread.getId());
    }

    /** Returns the caller's record, or null if it has none. */
    public @Nullable T find(Thread caller) {
        int start = (int) caller.getId();
        for (int probe = 0; probe < PROBES; probe++) {
            T found = at(start + probe);
            if (found == null || found.refersTo(caller)) {
                return found;
            }
        }
        return null;
    }

    /** Returns the caller's record, made now if there is room in the table and on the heap, or else null. */
    public @Nullable T findOrAdd(Thread caller) {
        T own = find(caller);
        try {
            return own != null ? own : add(caller);
        } catch (OutOfMemoryError full) {
            return null;
        }
    }

    private @Nullable T add(Thread caller) {
        int start = (int) caller.getId();
        for (int probe = 0; probe < PROBES; probe++) {
            T found = at(start + probe);
            if (found == null || found.isAbandoned()) {
                T own = factory.apply(caller);
                if (PLACE.compareAndSet(places, (start + probe) & (places.length - 1), found, own)) {
                    return own;
                }
            }
        }
        return null;
    }

    /** Tells how many places a scan has to look at. */
    public int size() {
        return places.length;
    }

    /** Returns the record in a place, if any. The index wraps around. */
    @SuppressWarnings("unchecked") // the static register cannot name T
    public @Nullable T at(int index) {
        return (T) PLACE.getAcquire(places, index & (places.length - 1));
    }
}
