package dev.switchback.bias.threads;

import dev.switchback.register.Environment;
import java.lang.ref.WeakReference;

/** One thread's entry in a {@link ThreadTable}. Only that thread writes it, and it does not keep the thread alive. */
public abstract class ThreadRecord extends WeakReference<Thread> {
    /** Makes the record of a thread. */
    protected ThreadRecord(Thread owner) {
        super(owner);
        Environment.created(this);
    }

    /** Tells whether the record has to stay although its thread has ended. */
    protected boolean outlivesItsThread() {
        return false;
    }

    final boolean isAbandoned() {
        Thread owner = get();
        return (owner == null || !Environment.isAlive(owner)) && !outlivesItsThread();
    }
}
