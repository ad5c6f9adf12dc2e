package dev.switchback.universal;

import dev.switchback.register.ArrayRegister;
import org.jspecify.annotations.Nullable;

/**
 * Numbered places that any thread can claim for one call, in one bounded scan. All scans go upward, and pass a slot
 * only while somebody holds it. So of n simultaneous callers at most n - i are ever at slot i or beyond, and n slots
 * suffice.
 */
final class Slots<S> {
    static final int FULL = -1;

    private static final ArrayRegister<Call<?>> CALLS = ArrayRegister.of("calls");

    private final @Nullable Object[] calls;

    Slots(int size) {
        calls = CALLS.newArray(size);
    }

    /** Returns the slot that now holds the call, or {@link #FULL}. */
    int claim(Call<S> call) {
        for (int slot = 0; slot < calls.length; slot++) {
            if (CALLS.compareAndSet(calls, slot, null, call)) {
                return slot;
            }
        }
        return FULL;
    }

    void release(int slot) {
        CALLS.setRelease(calls, slot, null);
    }

    @Nullable
    @SuppressWarnings("unchecked") // the static register cannot name S
    Call<S> get(int slot) {
        return (Call<S>) CALLS.getVolatile(calls, slot);
    }

    int size() {
        return calls.length;
    }
}
