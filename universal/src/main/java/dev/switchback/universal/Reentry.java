package dev.switchback.universal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Refuses a call into an object from a thread that is already inside it. The nested call would run once for each run of
 * the operation that makes it, and could be asked to help that very operation.
 *
 * <p>A thread has one mark for each level of nesting, and each holds the number of an object or 0. Marks are arrays of
 * one long: setting one runs no write barrier, a pooled thread keeps no class of ours alive, and clearing one takes no
 * method call, which could overflow the stack again.
 */
final class Reentry {
    private static final AtomicLong NUMBERS = new AtomicLong();
    private static final ThreadLocal<long[]> OUTERMOST = ThreadLocal.withInitial(() -> new long[1]);
    private static final ThreadLocal<List<long[]>> NESTED = ThreadLocal.withInitial(ArrayList::new);

    private Reentry() {}

    static long newNumber() {
        return NUMBERS.incrementAndGet();
    }

    /** Marks the thread as inside an object. The caller must set element 0 of the result to 0 on its way out. */
    static long[] enter(long object) {
        long[] mark = outermost();
        if (mark[0] != 0) {
            mark = nested(mark, object);
        }
        mark[0] = object;
        return mark;
    }

    /** The calling thread's first mark. While it is 0, the thread may enter any object by setting it. */
    static long[] outermost() {
        return OUTERMOST.get();
    }

    /** Throws if the mark says that the thread is inside the object. */
    static void refuse(long[] mark, long object) {
        if (mark[0] == object) {
            throw new IllegalStateException("an operation called back into the object that is running it");
        }
    }

    private static long[] nested(long[] outermost, long object) {
        List<long[]> marks = NESTED.get();
        long[] mark = outermost;
        for (int level = 0; mark[0] != 0; level++) {
            refuse(mark, object);
            if (level == marks.size()) {
                marks.add(new long[1]);
            }
            mark = marks.get(level);
        }
        return mark;
    }
}
