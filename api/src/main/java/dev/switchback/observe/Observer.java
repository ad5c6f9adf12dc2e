package dev.switchback.observe;

import org.jspecify.annotations.Nullable;

/** Stands in for shared memory and the surroundings of one thread. What it is asked does not happen for real. */
public interface Observer {
    /** The fences that an algorithm can ask for. */
    enum Fence {
        /** Stops the compiler only. */
        LIGHT,
        /** Drains the caller's store buffer. */
        FULL,
        /** Drains every store buffer. */
        HEAVY
    }

    /**
     * Takes the place of an access. Primitives are boxed.
     *
     * @return the value read; for a write, null; for a compare-and-set, whether it succeeded; for the other
     *     read-modify-writes, the previous value
     */
    @Nullable
    Object access(Access access);

    /** Takes the place of a fence. */
    void fence(Fence fence);

    /** Hears that the thread has made a holder of registers. Its constructor may still be running. */
    void created(Object holder);

    /** Hears that {@code stage} is about to be called with these arguments. Stages can nest. */
    void enterStage(Object stage, @Nullable Object request, @Nullable Object inherited);

    /** Hears what {@code stage} has returned. Not called when it throws. */
    void leaveStage(Object stage, @Nullable Object answer);

    /** Supplies the caller's identity. */
    Thread currentThread();

    /** Tells whether a thread can still take steps. */
    boolean isAlive(Thread thread);

    /** Supplies the clock. */
    long nanoTime();

    /** Hears that the thread is waiting for another. */
    void onSpinWait();

    /** Supplies a tuning value, or {@code usual} to leave it alone. */
    int setting(String name, int usual);
}
