package dev.switchback.bench.lock;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A pool of one thread, to which one caller hands work and waits. Each side spins for a while before it parks: the
 * wake-ups of an ordinary pool would hide the cost of the lock when the turns are short.
 */
final class Partner implements AutoCloseable {
    private static final int SPINS = 5_000;
    private static final long NAP_NANOS = 100_000_000;

    /** The slots around this one keep the workload's objects off the cache line on which the idle side spins. */
    private static final int TASK = 32;

    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Runnable[].class);

    @SuppressWarnings("UnnecessaryLambda") // its identity is the signal
    private static final Runnable CLOSED = () -> {};

    private final Runnable[] slots = new Runnable[2 * TASK];
    private final Thread thread = new Thread(this::serve, "partner");
    private volatile Thread caller = Thread.currentThread();

    Partner() {
        thread.setDaemon(true);
        thread.start();
    }

    void run(Runnable work) {
        caller = Thread.currentThread();
        SLOT.compareAndSet(slots, TASK, (Runnable) null, work);
        LockSupport.unpark(thread);
        if (awaitChange(slots, work) != null) {
            throw new IllegalStateException("the partner has ended");
        }
    }

    private void serve() {
        try {
            for (Runnable work = awaitChange(slots, null); work != CLOSED; work = awaitChange(slots, null)) {
                Objects.requireNonNull(work).run();
                SLOT.compareAndSet(slots, TASK, work, (Runnable) null);
                LockSupport.unpark(caller);
            }
        } finally {
            close();
        }
    }

    private static @Nullable Runnable awaitChange(Runnable[] slots, @Nullable Runnable old) {
        for (int turn = 0; ; turn++) {
            Runnable found = (Runnable) SLOT.getVolatile(slots, TASK);
            if (found != old) {
                return found;
            }
            idle(turn);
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
        SLOT.setVolatile(slots, TASK, CLOSED);
    }
}
