package dev.switchback.universal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;

/** Runs test code on other threads, with a time-out. */
final class Threads {
    private static final long TIMEOUT_SECONDS = 600;

    private Threads() {}

    static <T> FutureTask<T> start(Callable<T> body) {
        FutureTask<T> task = new FutureTask<>(body);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Returns the result, or throws what the task threw. */
    static <T> T join(FutureTask<T> task) {
        try {
            return task.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException failed) {
            throw Failures.rethrow(failed.getCause());
        } catch (InterruptedException | TimeoutException stuck) {
            throw new AssertionError("a thread did not finish", stuck);
        }
    }

    static <T> T elsewhere(Callable<T> body) {
        return join(start(body));
    }

    static <T> List<T> race(int threads, IntFunction<T> body) {
        CountDownLatch ready = new CountDownLatch(threads);
        List<FutureTask<T>> tasks = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            int number = thread;
            tasks.add(start(() -> {
                ready.countDown();
                await(ready);
                return body.apply(number);
            }));
        }
        return tasks.stream().map(Threads::join).toList();
    }

    static void await(CountDownLatch latch) {
        try {
            if (!latch.await(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                throw new AssertionError("a latch was never opened");
            }
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }
}
