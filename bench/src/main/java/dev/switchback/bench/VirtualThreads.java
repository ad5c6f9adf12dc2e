package dev.switchback.bench;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Virtual threads for code that is compiled for JDK 17. */
public final class VirtualThreads {
    private static final Executor EXECUTOR = executor();

    private VirtualThreads() {}

    /** Runs a task on so many new threads, and waits for them. */
    public static void run(int threads, Runnable task) {
        CountDownLatch done = new CountDownLatch(threads);
        for (int i = 0; i < threads; i++) {
            EXECUTOR.execute(() -> {
                task.run();
                done.countDown();
            });
        }
        try {
            done.await();
        } catch (InterruptedException timedOut) {
            throw new IllegalStateException("a virtual thread did not finish", timedOut);
        }
    }

    private static Executor executor() {
        try {
            return (Executor)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("virtual threads need JDK 21", missing);
        }
    }
}
