package dev.switchback.check.front.bytecode.guest;

/** The bits of what other threads can tell a thread. They are constants, so the host can use them too. */
public final class Signals {
    public static final int PERMIT = 1;
    public static final int INTERRUPTED = 2;
    public static final int NOTIFIED = 4;

    /** Tells a slot that it has a thread to run. */
    public static final int STARTED = 8;

    /** A thread that this one has waited for has ended. */
    public static final int ENDED = 16;

    /** No signals, but in the state of a {@code ThreadLife}, above a bit for each slot that waits for its end. */
    public static final int HAS_STARTED = 1 << 16;

    public static final int HAS_ENDED = 1 << 17;

    /** For a thread that awaits a condition: a signal has reached it, it has given up, and it may take the lock back. */
    public static final int SIGNALLED = 1 << 8;

    public static final int CANCELLED = 1 << 9;
    public static final int ADMITTED = 1 << 10;

    private Signals() {}
}
