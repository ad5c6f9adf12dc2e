package dev.switchback.stress.faults;

import dev.switchback.lock.BiasedLock;
import dev.switchback.lock.BiasedReadWriteLock;
import java.util.concurrent.locks.Lock;

/** Threads lock and unlock at each level of an endless recursion. Prints how many of them died holding their lock. */
final class RunawayRecursion {
    private static final int THREADS = 300;

    private final boolean eager;
    private final boolean unlocksInFinally;
    private Lock lock;

    /** If there is one, the threads take its read lock. */
    private BiasedReadWriteLock shared;

    private RunawayRecursion(boolean eager, boolean unlocksInFinally) {
        this.eager = eager;
        this.unlocksInFinally = unlocksInFinally;
    }

    public static void main(String[] arguments) throws InterruptedException {
        int held = 0;
        for (int trial = 0; trial < THREADS; trial++) {
            RunawayRecursion recursion = new RunawayRecursion(trial % 2 == 0, !arguments[0].equals("twin"));
            if (arguments[0].equals("read")) {
                System.setProperty("switchback.bias.streak", "1");
                recursion.shared = new BiasedReadWriteLock();
            }
            int padding = trial % 41;
            Thread thread = new Thread(null, () -> recursion.start(padding), "runaway", 192 << 10);
            thread.setUncaughtExceptionHandler((dead, overflow) -> {});
            thread.start();
            thread.join();
            held += (recursion.shared == null ? recursion.lock : recursion.shared.writeLock()).tryLock() ? 0 : 1;
        }
        System.out.print(held + " held");
    }

    private void start(int padding) {
        if (padding > 0) {
            start(padding - 1);
        } else if (shared != null) {
            lock = shared.readLock();
            recur();
        } else {
            lock = eager ? BiasedLock.biasedToCurrentThread() : new BiasedLock();
            recur();
        }
    }

    @SuppressWarnings("InfiniteRecursion")
    private void recur() {
        guarded();
        recur();
    }

    private void guarded() {
        lock.lock();
        boolean done = false;
        try {
            done = work(10) == 0;
        } finally {
            if (done || unlocksInFinally) {
                lock.unlock();
            }
        }
    }

    private int work(int depth) {
        return depth == 0 || unlocksInFinally ? 0 : work(depth - 1);
    }
}
