package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Unsafe;

/** What is needed of a thread, without a call of any method that a program's subclass can override. */
public final class Threads {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long ID = UNSAFE.objectFieldOffset(Thread.class, "tid");
    private static final long INTERRUPTED = UNSAFE.objectFieldOffset(Thread.class, "interrupted");

    private Threads() {}

    /** Returns an id that no other thread has or will have. It is 0 while a native thread is being attached. */
    @ForceInline
    public static long idOf(Thread thread) {
        return UNSAFE.getLong(thread, ID);
    }

    @ForceInline
    static long currentId() {
        return idOf(Thread.currentThread());
    }

    static boolean isVirtual(Thread thread) {
        Class<?> type = thread.getClass();
        return type != Thread.class && type.getName().equals("java.lang.VirtualThread");
    }

    /** Sets the caller's interrupt status again. */
    static void restoreInterrupt() {
        Thread caller = Thread.currentThread();
        if (caller.getClass() == Thread.class || isVirtual(caller)) {
            caller.interrupt();
        } else {
            UNSAFE.putBooleanRelease(caller, INTERRUPTED, true);
        }
    }
}
