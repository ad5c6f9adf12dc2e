package dev.switchback.check.front.bytecode.guest;

/** Runs in place of the methods of the same names on the {@code sync} of a {@code CountDownLatch}. */
final class LatchModel {
    private LatchModel() {}

    static void acquireSharedInterruptibly(Object sync, int one) throws InterruptedException {
        Locks.checkInterrupt();
        Locks.takeInterruptibly(sync, "PASS");
    }

    static boolean tryAcquireSharedNanos(Object sync, int one, long nanos) throws InterruptedException {
        Locks.checkInterrupt();
        return Locks.takeWithin(sync, "PASS", nanos);
    }

    static boolean releaseShared(Object sync, int one) {
        return Locks.tryTake(sync, "COUNT_DOWN");
    }
}
