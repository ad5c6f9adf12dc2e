package dev.switchback.check.front.bytecode.guest;

/** The bits of what other threads can tell a thread. They are constants, so the host can use them too. */
public final class Signals {
    public static final int PERMIT = 1;
    public static final int INTERRUPTED = 2;
    public static final int NOTIFIED = 4;

    private Signals() {}
}
