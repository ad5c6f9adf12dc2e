package dev.switchback.tas;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Runs a step on a new thread: a virtual one where the JDK has them. */
final class Elsewhere {
    private Elsewhere() {}

    static <T> T call(Callable<T> step) throws Exception {
        return start(step).get(60, TimeUnit.SECONDS);
    }

    static <T> FutureTask<T> start(Callable<T> step) throws ReflectiveOperationException {
        FutureTask<T> task = new FutureTask<>(step);
        if (Runtime.version().feature() >= 21) {
            Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
        } else {
            new Thread(task).start();
        }
        return task;
    }
}
