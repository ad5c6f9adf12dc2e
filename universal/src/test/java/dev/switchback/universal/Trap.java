package dev.switchback.universal;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;

/** Suspends one chosen thread at a point in an operation or a copy function, and lets every other thread through. */
final class Trap<T> {
    private final CountDownLatch sprung = new CountDownLatch(1);
    private final CountDownLatch opened = new CountDownLatch(1);
    private volatile Thread victim;
    private FutureTask<T> call;

    /** Starts the call on a new thread, and returns once that is suspended. */
    void catchCaller(Callable<T> body) {
        call = Threads.start(() -> {
            victim = Thread.currentThread();
            return body.call();
        });
        Threads.await(sprung);
    }

    boolean isVictim() {
        return Thread.currentThread() == victim;
    }

    <V> V pass(V value) {
        if (isVictim()) {
            sprung.countDown();
            Threads.await(opened);
        }
        return value;
    }

    /** Lets the call go on, and gives its result. */
    T release() {
        opened.countDown();
        return Threads.join(call);
    }
}
