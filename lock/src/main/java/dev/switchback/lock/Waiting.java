package dev.switchback.lock;

import dev.switchback.bias.platform.OutOfLine;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Waits for a lock that was found held: in its queue or, while the heap has no room for a queue, by trying in turns. */
@SuppressWarnings("serial")
final class Waiting extends OutOfLine {
    private static final long NAP_NANOS = 1_000_000;

    private Waiting() {}

    static void wakeFirst(Synchronizer queue) {
        queue.wakeFirstWaiter();
    }

    static void acquire(BiasedLock lock) {
        try {
            lock.synchronizer().acquire(1);
        } catch (OutOfMemoryError full) { // no room for the queue or, on JDK 17, for a place in it
            pollUninterruptibly(lock);
        }
    }

    private static void pollUninterruptibly(BiasedLock lock) {
        boolean interrupted = false;
        try {
            while (!napAndTry(lock, NAP_NANOS)) {
                interrupted |= Thread.interrupted();
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** An error from the queue is passed on, as by the JDK's lock: it may stand for an interrupt that found no memory. */
    static void acquireInterruptibly(BiasedLock lock) throws InterruptedException {
        Synchronizer queue = queueOf(lock);
        if (queue != null) {
            queue.acquireInterruptibly(1);
        } else {
            poll(lock, Long.MAX_VALUE);
        }
    }

    static boolean tryAcquire(BiasedLock lock, long nanos) throws InterruptedException {
        Synchronizer queue = queueOf(lock);
        return queue != null ? queue.tryAcquireNanos(1, nanos) : poll(lock, nanos);
    }

    private static boolean poll(BiasedLock lock, long nanos) throws InterruptedException {
        long start = System.nanoTime();
        for (long left = nanos; left > 0; left = nanos - (System.nanoTime() - start)) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (napAndTry(lock, Math.min(left, NAP_NANOS))) {
                return true;
            }
        }
        return false;
    }

    private static boolean napAndTry(BiasedLock lock, long nanos) {
        LockSupport.parkNanos(lock, nanos);
        return lock.tryLock();
    }

    private static @Nullable Synchronizer queueOf(BiasedLock lock) {
        try {
            return lock.synchronizer();
        } catch (OutOfMemoryError full) {
            return null;
        }
    }
}
