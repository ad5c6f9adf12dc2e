package dev.switchback.register;

import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import java.lang.invoke.VarHandle;

/**
 * All that an algorithm depends on besides its registers. In production each method is the JDK call that it names, or
 * nothing. Under the explorer the scenario answers, so that a run can be repeated.
 */
public final class Environment {
    private Environment() {}

    /**
     * Reports a new holder of registers, so that the explorer knows it again on another schedule. Call it in the
     * holder's constructor, before any register access to the holder.
     *
     * @param holder the object whose fields are registers
     */
    public static void created(Object holder) {
        Observer observer = Observation.current();
        if (observer != null) {
            observer.created(holder);
        }
    }

    /**
     * Identifies the caller. Compare the result with {@code ==} and pass it on; do not ask it anything.
     *
     * @return {@link Thread#currentThread()}
     */
    public static Thread currentThread() {
        Observer observer = Observation.current();
        return observer == null ? Thread.currentThread() : observer.currentThread();
    }

    /**
     * Tells whether a thread can still take steps. All that an ended thread did happens before a false answer.
     *
     * @param thread an earlier result of {@link #currentThread()}
     * @return {@link Thread#isAlive()}
     */
    public static boolean isAlive(Thread thread) {
        Observer observer = Observation.current();
        return observer == null ? thread.isAlive() : observer.isAlive(thread);
    }

    /**
     * Reads the clock.
     *
     * @return {@link System#nanoTime()}
     */
    public static long nanoTime() {
        Observer observer = Observation.current();
        return observer == null ? System.nanoTime() : observer.nanoTime();
    }

    /** Marks one turn of a loop that waits for another thread: {@link Thread#onSpinWait()}. */
    public static void onSpinWait() {
        Observer observer = Observation.current();
        if (observer == null) {
            Thread.onSpinWait();
        } else {
            observer.onSpinWait();
        }
    }

    /** Orders all the caller's earlier accesses before all its later ones: {@link VarHandle#fullFence()}. */
    public static void fullFence() {
        Observer observer = Observation.current();
        if (observer == null) {
            VarHandle.fullFence();
        } else {
            observer.fence(Observer.Fence.FULL);
        }
    }

    /**
     * Passes on a threshold, which a scenario may replace with one small enough to be reached.
     *
     * @param name what a scenario calls it
     * @param usual its value in production
     * @return {@code usual}, unless the scenario says otherwise
     */
    public static int setting(String name, int usual) {
        Observer observer = Observation.current();
        return observer == null ? usual : observer.setting(name, usual);
    }
}
