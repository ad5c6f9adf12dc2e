package dev.switchback.bias.platform;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Drains every store buffer by bringing HotSpot to a safepoint. The JVM stops each thread, or finds it blocked or in
 * native code; each of those transitions publishes the thread's earlier stores, and it fences before it runs Java code
 * again. All of that happens inside the JVM, so a caller that fails leaves no thread suspended.
 *
 * <p>Until a cheaper way is {@linkplain #use loaded}, this asks for all stack traces. That takes memory. On a full heap
 * a collection is the safepoint, and a weak reference that it has cleared is the proof that there was one.
 */
final class Safepoint {
    /** So many fences in a row can succeed on a full heap without the cheaper way. */
    static final int WITNESSES = 64;

    private volatile @Nullable Runnable cheaper;

    /** Each of these is all that keeps the witness of the same index from being cleared. Guarded by this. */
    private final @Nullable Object[] referents = new Object[WITNESSES];

    private final WeakReference<?>[] witnesses = new WeakReference<?>[WITNESSES];

    /** The witnesses below this index are unspent. Written under this. */
    private volatile int unspent;

    /** Runs one fence, so that the classes that it needs are not initialized by a caller that is short of stack. */
    Safepoint() {
        reach();
        Runtime.getRuntime().freeMemory(); // links the class that collects
    }

    /** Takes a cheaper way from now on, if it works. */
    void use(Runnable way) {
        way.run();
        cheaper = way;
    }

    void reach() {
        try {
            stopAllThreads();
        } catch (OutOfMemoryError full) {
            collect(full);
            return;
        }
        if (unspent < WITNESSES && cheaper == null) {
            try {
                addWitnesses();
            } catch (OutOfMemoryError full) {
                // The fence is done, and the next one tries again.
            }
        }
    }

    @SuppressWarnings("ReturnValueIgnored") // the stop is what counts
    private void stopAllThreads() {
        Runnable way = cheaper;
        if (way == null) {
            Thread.getAllStackTraces();
        } else {
            way.run();
        }
    }

    private void collect(OutOfMemoryError full) {
        WeakReference<?> witness = spendWitness();
        if (witness == null) {
            throw full;
        }
        Runtime.getRuntime().gc();
        try {
            if (!witness.refersTo(null)) {
                stopAllThreads(); // the JVM may ignore the request above, but it collects before it runs out again
            }
        } catch (OutOfMemoryError stillFull) {
            if (!witness.refersTo(null)) {
                throw stillFull;
            }
        }
    }

    private synchronized void addWitnesses() {
        for (int index = unspent; index < WITNESSES; index++) {
            referents[index] = new Object();
            witnesses[index] = new WeakReference<>(referents[index]);
            unspent = index + 1;
        }
    }

    private synchronized @Nullable WeakReference<?> spendWitness() {
        int index = unspent - 1;
        if (index < 0) {
            return null;
        }
        unspent = index;
        referents[index] = null;
        return witnesses[index];
    }
}
