package dev.switchback.bias.platform;

import java.lang.ref.WeakReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Drains every store buffer by bringing HotSpot to a safepoint. The JVM stops each thread, or finds it blocked or in
 * native code; each of those transitions publishes the thread's earlier stores, and it fences before it runs Java code
 * again. All of that happens inside the JVM, so a caller that fails leaves no thread suspended.
 *
 * <p>Until a cheaper way is {@linkplain #use loaded}, this asks for all stack traces or, among many threads, waits for
 * that way. Both take memory. On a full heap a collection is the safepoint, and a weak reference that it has cleared is
 * the proof that there was one.
 */
final class Safepoint {
    /** So many fences in a row can succeed on a full heap. */
    static final int WITNESSES = 64;

    /** The stack traces of more threads than this take longer than the cheaper way does to load. */
    private static final int CROWD = 64;

    /** The loader may need what the caller holds, such as a class that it is initializing. */
    private static final long PATIENCE_NANOS = 2_000_000_000;

    private static final long NAP_NANOS = 500_000;

    private final ThreadGroup allThreads = root(Thread.currentThread().getThreadGroup());

    /** The thread that is going to call {@link #use}, for as long as it is worth waiting for. */
    volatile @Nullable Thread loader;

    private volatile @Nullable Runnable cheaper;

    /** Each of these is all that keeps the witness of the same index from being cleared. Guarded by this. */
    private final @Nullable Object[] referents = new Object[WITNESSES];

    private final WeakReference<?>[] witnesses = new WeakReference<?>[WITNESSES];

    /** The witnesses below this index are unspent. Written under this. */
    private volatile int unspent;

    /** Initializes the classes that a fence needs, since its caller may be short of stack. It stops no thread. */
    @SuppressWarnings("ReturnValueIgnored")
    Safepoint() {
        addWitnesses();
        new Throwable().getStackTrace();
        LockSupport.parkNanos(0);
        Runtime.getRuntime().freeMemory(); // links the class that collects
    }

    private static ThreadGroup root(ThreadGroup group) {
        return group.getParent() == null ? group : root(group.getParent());
    }

    /** Takes a cheaper way from now on. */
    void use(Runnable way) {
        cheaper = way;
    }

    void reach() {
        try {
            stopAllThreads();
        } catch (OutOfMemoryError full) {
            collect(full);
            return;
        }
        if (unspent < WITNESSES) {
            try {
                addWitnesses();
            } catch (OutOfMemoryError full) {
                // The fence is done, and the next one tries again.
            }
        }
    }

    @SuppressWarnings("ReturnValueIgnored") // the stop is what counts
    private void stopAllThreads() {
        if (loader != null && allThreads.activeCount() > CROWD) {
            awaitLoader();
        }
        Runnable way = cheaper;
        if (way == null) {
            Thread.getAllStackTraces();
        } else {
            way.run();
        }
    }

    private void awaitLoader() {
        Thread awaited = loader;
        if (awaited != Thread.currentThread()) {
            LockSupport.unpark(awaited);
            for (long start = System.nanoTime(); loader != null && System.nanoTime() - start < PATIENCE_NANOS; ) {
                LockSupport.parkNanos(NAP_NANOS);
            }
            loader = null;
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
