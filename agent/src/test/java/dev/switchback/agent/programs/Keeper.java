package dev.switchback.agent.programs;

import java.util.concurrent.locks.ReentrantLock;

/** A chosen class that locks other objects than itself. */
public final class Keeper {
    private static final Object SHARED = new Object();

    private final Object lock = new Object();
    private final Object shown = new Object();
    private final Object shownByNestmate = new Object();
    private final ReentrantLock reentrant = new ReentrantLock();
    private final ReentrantLock shownReentrant = new ReentrantLock();
    private Object missing;

    void holdPrivate(Runnable body) {
        synchronized (lock) {
            body.run();
        }
    }

    static void holdShared(Runnable body) {
        synchronized (SHARED) {
            body.run();
        }
    }

    void holdOther(Object other, Runnable body) {
        synchronized (other) {
            body.run();
        }
    }

    @SuppressWarnings("SynchronizeOnNonFinalField")
    void holdMissing() {
        synchronized (missing) {
            missing = this;
        }
    }

    void holdReentrant(Runnable body) {
        reentrant.lock();
        try {
            body.run();
        } finally {
            reentrant.unlock();
        }
    }

    String classesOfShownLocks() {
        synchronized (shown) {
            synchronized (shownByNestmate) {
                return shown.getClass() + " " + new Nestmate().get().getClass() + " " + shownReentrant.getClass();
            }
        }
    }

    /** Reaches the private fields directly. */
    final class Nestmate {
        Object get() {
            return shownByNestmate;
        }

        void holdPrivate(Runnable body) {
            synchronized (lock) {
                body.run();
            }
        }
    }
}
