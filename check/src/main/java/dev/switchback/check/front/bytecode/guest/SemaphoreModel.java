package dev.switchback.check.front.bytecode.guest;

/** Runs in place of the methods of the same names on the {@code sync} of a {@code Semaphore}, for one permit. */
final class SemaphoreModel {
    private SemaphoreModel() {}

    static void acquireShared(Object sync, int one) {
        Locks.take(sync, "ACQUIRE");
    }

    static void acquireSharedInterruptibly(Object sync, int one) throws InterruptedException {
        Locks.checkInterrupt();
        Locks.takeInterruptibly(sync, "ACQUIRE");
    }

    static boolean tryAcquireSharedNanos(Object sync, int one, long nanos) throws InterruptedException {
        Locks.checkInterrupt();
        return Locks.takeWithin(sync, "ACQUIRE", nanos);
    }

    static boolean releaseShared(Object sync, int one) {
        if (!Locks.attempt(sync, "RELEASE")) {
            throw new Error("Maximum permit count exceeded");
        }
        return true;
    }
}
