package dev.switchback.lock;

import dev.switchback.bias.threads.ThreadRecord;
import dev.switchback.bias.threads.ThreadTable;
import dev.switchback.register.Environment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's biased read holds, on all read-write locks. A slot is 0, or a bias's tag plus the number of holds. Each
 * tag has one slot that it can use, and a thread whose slot is taken by another lock reads the ordinary way.
 */
final class Reader extends ThreadRecord {
    static final int HOLD_BITS = 24;
    static final long HOLDS = (1L << HOLD_BITS) - 1;

    static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
    static final ThreadTable<Reader> TABLE = new ThreadTable<>(Reader::new);

    /** The same, for a handler that has no stack left for a call. */
    static final @Nullable Object[] ALL = TABLE.places();

    static final int SLOTS = Environment.setting("lock.slots", 16);

    /** Unused slots at either end keep other threads' writes off these cache lines. */
    static final int PADDING = 8;

    /** Written by the thread alone. The write of 0 is a release. */
    final long[] slots = new long[SLOTS + 2 * PADDING];

    private Reader(Thread owner) {
        super(owner);
    }

    static int slotOf(long tagged) {
        return PADDING + ((int) (tagged >>> HOLD_BITS) & (SLOTS - 1));
    }

    static boolean haveOneTag(long tagged, long other) {
        return (tagged ^ other) >>> HOLD_BITS == 0;
    }

    /** Counts this thread's holds under a bias. */
    int holds(long bias) {
        long slot = (long) SLOT.getVolatile(slots, slotOf(bias));
        return haveOneTag(slot, bias) ? (int) (slot & HOLDS) : 0;
    }

    /** Counts all threads' holds under a bias, but stops at the given number or above. */
    static long countHolds(long bias, long enough) {
        long holds = 0;
        for (int place = 0; place < TABLE.size() && holds < enough; place++) {
            Reader reader = TABLE.at(place);
            holds += reader == null ? 0 : reader.holds(bias);
        }
        return holds;
    }

    /** Finds the threads with holds under a bias, among some candidates or else among all. */
    static Reader[] holders(long bias, Reader @Nullable [] candidates) {
        List<Reader> inside = new ArrayList<>();
        for (int place = 0; place < (candidates == null ? TABLE.size() : candidates.length); place++) {
            Reader reader = candidates == null ? TABLE.at(place) : candidates[place];
            if (reader != null && reader.holds(bias) != 0) {
                inside.add(reader);
            }
        }
        return inside.toArray(new Reader[0]);
    }

    /** A thread that has ended inside a lock still holds it. */
    @Override
    protected boolean outlivesItsThread() {
        for (long slot : slots) {
            if (slot != 0) {
                return true;
            }
        }
        return false;
    }
}
