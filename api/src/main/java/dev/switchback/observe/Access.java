package dev.switchback.observe;

import org.jspecify.annotations.Nullable;

/**
 * One step on one register. The holder's identity, the cell's name and the index tell registers apart.
 *
 * @param index the array index, or {@link Cell#NO_INDEX}
 * @param expected what a compare-and-set expects, else null
 * @param value what is written or added, else null
 */
public record Access(
        Cell cell,
        Object holder,
        int index,
        Kind kind,
        Mode mode,
        @Nullable Object expected,
        @Nullable Object value) {
    /** What the step does. */
    public enum Kind {
        READ,
        WRITE,
        COMPARE_AND_SET,
        GET_AND_SET,
        GET_AND_ADD
    }

    /** How the step is ordered. A read-modify-write is always volatile. */
    public enum Mode {
        PLAIN,
        OPAQUE,
        ACQUIRE,
        RELEASE,
        VOLATILE
    }
}
