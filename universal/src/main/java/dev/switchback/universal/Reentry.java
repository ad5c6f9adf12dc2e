package dev.switchback.universal;

import dev.switchback.bias.threads.ThreadRecord;
import dev.switchback.bias.threads.ThreadTable;
import dev.switchback.observe.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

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
    private static final ThreadLocal<long[]> OUTERMOST = ThreadLocal.withInitial(Reentry::firstMark);
    private static final ThreadLocal<List<long[]>> NESTED = ThreadLocal.withInitial(ArrayList::new);

    /** A pool may erase a thread's locals between tasks. The thread then gets the mark back that it has here. */
    private static final ThreadTable<Lasting> LASTING = new ThreadTable<>(Lasting::new);

    private static final class Lasting extends ThreadRecord {
        final long[] mark = OUTERMOST.get();

        Lasting(Thread owner) {
            super(owner);
        }
    }

    private Reentry() {}

    static long newNumber() {
        return NUMBERS.incrementAndGet();
    }

    /** Marks the thread as inside an object. The caller must set element 0 of the result to 0 on its way out. */
    static long[] enter(long object) {
        long[] mark = OUTERMOST.get();
        if (mark[0] != 0) {
            mark = nested(mark, object);
        }
        mark[0] = object;
        return mark;
    }

    /**
     * Returns the calling thread's first mark, if it is sure to stay that for the thread's life, and else null. While the
     * mark is 0, the thread may enter any object by setting it.
     */
    static long @Nullable [] lasting() {
        if (Observation.current() != null) { // the explorer erases nothing, and a run must leave nothing for the next
            return OUTERMOST.get();
        }
        Lasting kept = LASTING.findOrAdd(Thread.currentThread());
        return kept == null ? null : kept.mark;
    }

    /** Takes what {@link #lasting} gave the caller earlier. The explorer may have moved it to another thread since. */
    static long @Nullable [] kept(long @Nullable [] mark) {
        return Observation.current() == null || mark == null ? mark : OUTERMOST.get();
    }

    private static long[] firstMark() {
        Lasting kept = Observation.current() == null ? LASTING.find(Thread.currentThread()) : null;
        return kept == null ? new long[1] : kept.mark;
    }

    private static long[] nested(long[] outermost, long object) {
        List<long[]> marks = NESTED.get();
        long[] mark = outermost;
        for (int level = 0; mark[0] != 0; level++) {
            if (mark[0] == object) {
                throw new IllegalStateException("an operation called back into the object that is running it");
            }
            if (level == marks.size()) {
                marks.add(new long[1]);
            }
            mark = marks.get(level);
        }
        return mark;
    }
}
