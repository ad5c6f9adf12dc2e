package dev.switchback.bench.lock;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A pool of one thread, to which one caller hands work and waits. Each side spins for a while before it parks: the
 * wake-ups of an ordinary pool would hide the cost of the lock when the turns are short.
 */
final class Partner implements AutoCloseable {
    private static final int SPINS = 5_000;
    private static final long NAP_NANOS = 100_000_000;

    private final Thread thread = new Thread(this::serve, "partner");
    private volatile @Nullable Runnable task;
    private volatile Thread caller = Thread.currentThread();
    private volatile boolean closed;

    Partner() {
        thread.setDaemon(true);
        thread.start();
    }

    void run(Runnable work) {
        caller = Thread.currentThread();
        task = work;
        LockSupport.unpark(thread);
        for (int turn = 0; task != null; turn++) {
            if (closed) {
                throw new IllegalStateException("the partner has ended");
            }
            idle(turn);
        }
    }

    private void serve() {
        try {
            for (int turn = 0; !closed; turn++) {
                Runnable work = task;
                if (work == null) {
                    idle(turn);
                } else {
                    work.run();
                    task = null;
                    LockSupport.unpark(caller);
                    turn = 0;
                }
            }
        } finally {
            closed = true;
        }
    }

    private static void idle(int turn) {
        if (turn < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(NAP_NANOS);
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
