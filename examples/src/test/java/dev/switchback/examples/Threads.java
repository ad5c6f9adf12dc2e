package dev.switchback.examples;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Runs the other side of a test. */
public final class Threads {
    private Threads() {}

    public static <R> FutureTask<R> start(Callable<R> body) {
        FutureTask<R> task = new FutureTask<>(body);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
