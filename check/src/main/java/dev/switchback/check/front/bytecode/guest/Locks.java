package dev.switchback.check.front.bytecode.guest;

import dev.switchback.check.front.bytecode.vm.Access;

/**
 * What the models of the JDK's locks share. A thread that has to wait stands before its step until that is possible, as if
 * it had not come yet. That is all a lock promises unless it is fair. A step is named as in {@code LockStep}.
 */
final class Locks {
    private Locks() {}

    static native boolean isPossible(Object sync, String step);

    static native boolean attempt(Object sync, String step);

    /** Waits for a step and makes it. Returns false if an interrupt or the deadline has ended the wait. */
    private static native boolean takeUnless(Object sync, String step, boolean interruptible, long deadline);

    /** Frees a {@code ReentrantLock}. */
    static native void disown(Object sync);

    static native Object readToken(Object sync);

    /** Counts a hold for {@link Primitives#holds}. It is no step, and nor is {@link #drop}. */
    static native void hold(Object token);

    static native void drop(Object token);

    private static native boolean isInterrupted();

    /** Sets signals of a thread's, and returns all that it had. */
    static native int raise(Thread thread, int signals);

    /** The threads in an object's queue; see {@link ConditionModel}. */
    static native long queue(Object holder);

    static native void setQueue(Object holder, long threads);

    /** Says that the code asks how a thread waits, which no model shows. */
    static native void watchesWaiters();

    /** Starts the search again, with the JDK's own code. */
    static native void needRealLocks();

    static void take(Object sync, String step) {
        takeUnless(sync, step, false, Access.NO_DEADLINE);
    }

    /** Like the JDK it looks first, so an attempt that is hopeless is no fence. */
    static boolean tryTake(Object sync, String step) {
        return isPossible(sync, step) && attempt(sync, step);
    }

    static void checkInterrupt() throws InterruptedException {
        if (isInterrupted()) {
            throwIfInterrupted();
        }
    }

    private static void throwIfInterrupted() throws InterruptedException {
        if ((Primitives.clear(Signals.INTERRUPTED) & Signals.INTERRUPTED) != 0) {
            throw new InterruptedException();
        }
    }

    static void takeInterruptibly(Object sync, String step) throws InterruptedException {
        while (!takeUnless(sync, step, true, Access.NO_DEADLINE)) {
            throwIfInterrupted();
        }
    }

    static boolean takeWithin(Object sync, String step, long nanos) throws InterruptedException {
        if (nanos > 0 && Primitives.neverTimesOut()) {
            takeInterruptibly(sync, step);
            return true;
        }
        if (tryTake(sync, step)) {
            return true;
        }
        if (nanos <= 0) {
            return false;
        }
        if (!Primitives.timesOutLast()) {
            Primitives.timedOut(nanos);
            return tryTake(sync, step);
        }
        long deadline = Primitives.deadline(nanos);
        if (takeUnless(sync, step, true, deadline)) {
            return true;
        }
        throwIfInterrupted();
        Primitives.advanceClock(deadline);
        return false;
    }
}
