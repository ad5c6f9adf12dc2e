package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.RunEnded;
import dev.switchback.check.engine.limit.Watchdog;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread that runs only while its resumer waits, so that a process can be paused between two steps. It is reused from
 * run to run: a task left paused is unwound when the next one starts.
 */
final class Coroutine {
    /** Most turns are far shorter than a park and an unpark. */
    private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 400 : 0;

    private final Watchdog watchdog;
    private final Thread thread;

    /** Whose turn it is. Every hand-over writes it, which orders all else that the two threads share. */
    private volatile boolean running;

    private volatile boolean closed;
    private @Nullable Thread resumer;
    private @Nullable Runnable task;

    Coroutine(Watchdog watchdog) {
        this.watchdog = watchdog;
        thread = new Thread(this::serve, "switchback-process");
        thread.setDaemon(true);
        watchdog.onEnd(this::close);
    }

    void rename(String name) {
        thread.setName(name);
    }

    /** Runs a task until it pauses or ends. */
    void start(Runnable next) {
        task = next;
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
        resume();
    }

    /** Lets the task go on until it pauses again or ends. */
    void resume() {
        resumer = Thread.currentThread();
        watchdog.watch(thread);
        running = true;
        LockSupport.unpark(thread);
        await(false);
        watchdog.watch(Thread.currentThread());
        if (closed) {
            throw new RunEnded();
        }
    }

    /** Called by the task. */
    void pause() {
        handBack();
        if (task != null || closed) {
            throw new RunEnded();
        }
    }

    private void close() {
        closed = true;
        LockSupport.unpark(thread);
        LockSupport.unpark(resumer);
    }

    private void serve() {
        await(true);
        while (!closed) {
            Runnable next = task;
            task = null;
            if (next == null) {
                handBack();
                continue;
            }
            try {
                next.run();
            } catch (RuntimeException | Error unexpected) {
                watchdog.abort(unexpected);
            }
        }
    }

    private void handBack() {
        Thread waiting = resumer;
        running = false;
        LockSupport.unpark(waiting);
        await(true);
    }

    private void await(boolean wanted) {
        for (int spins = 0; running != wanted && !closed; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
                Thread.interrupted(); // the code under test may have left it set, and park would never wait again
            }
        }
    }
}
