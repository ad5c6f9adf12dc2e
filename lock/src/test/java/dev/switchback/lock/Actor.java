package dev.switchback.lock;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A thread that does what a test tells it, one thing after another. */
final class Actor implements AutoCloseable {
    /** Only a failing test waits this long. */
    static final int PATIENCE_SECONDS = 30;

    interface Action {
        void run() throws Exception;
    }

    /** Has no lock inside, so a thread that is parked on one is parked on the lock under test. */
    private final BlockingQueue<Runnable> orders = new LinkedTransferQueue<>();

    private boolean dismissed;
    final Thread thread;

    Actor(String name) {
        this(name, Thread::new);
    }

    Actor(String name, ThreadFactory factory) {
        thread = factory.newThread(this::obey);
        thread.setName(name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Needs JDK 21. */
    static ThreadFactory virtualThreads() {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            return (ThreadFactory) Class.forName("java.lang.Thread$Builder")
                    .getMethod("factory")
                    .invoke(builder);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("this JDK has no virtual threads", missing);
        }
    }

    private void obey() {
        while (!dismissed) {
            try {
                orders.take().run();
            } catch (InterruptedException late) {
                // It was meant for an order that has ended.
            }
        }
    }

    <T> Future<T> ask(Callable<T> order) {
        FutureTask<T> task = new FutureTask<>(order);
        orders.add(task);
        return task;
    }

    Future<Boolean> start(Action order) {
        return ask(() -> {
            order.run();
            return true;
        });
    }

    <T> T call(Callable<T> order) {
        return result(ask(order));
    }

    boolean test(Callable<Boolean> order) {
        return call(order);
    }

    void run(Action order) {
        result(start(order));
    }

    /** Tells whether the thread waits for a lock's queue, or for a stopped thread to finish naming the holder. */
    boolean isHeldUp() {
        return isParkedOnLock() || thread.getState() == Thread.State.BLOCKED;
    }

    /** Tells whether the thread sleeps in the queue of a lock. */
    boolean isParkedOnLock() {
        Thread.State state = thread.getState();
        return (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING)
                && LockSupport.getBlocker(thread) instanceof AbstractOwnableSynchronizer;
    }

    @Override
    public void close() {
        orders.add(() -> dismissed = true);
    }

    void end() {
        close();
        until("the thread has ended", () -> !thread.isAlive());
    }

    static <T> T result(Future<T> future) {
        try {
            return future.get(PATIENCE_SECONDS, SECONDS);
        } catch (ExecutionException failed) {
            throw new AssertionError(failed.getCause().toString(), failed.getCause());
        } catch (InterruptedException | TimeoutException stuck) {
            throw new AssertionError("a thread is stuck", stuck);
        }
    }

    static void until(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new AssertionError("waited in vain until " + what);
            }
            LockSupport.parkNanos(50_000);
        }
    }
}
