package dev.switchback.bias.platform;

import java.util.function.IntUnaryOperator;

/** What the JVM and the kernel offer. */
public interface Host {
    /** Tells whether the JVM has safepoints, and opaque accesses stop the compiler, as on HotSpot. */
    boolean hasSafepoints();

    /** Tells whether this module may call native code without a warning. */
    boolean hasNativeAccess();

    /**
     * Links the membarrier system call.
     *
     * @return a function from a command to its result, which is negative for a failure
     * @throws UnsupportedOperationException with the reason, if it cannot be linked
     */
    IntUnaryOperator linkMembarrier();

    /**
     * Loads and links the cheapest way to a safepoint, which takes tens of milliseconds and stops no thread.
     *
     * @throws LinkageError if this runtime has no management module
     */
    Runnable loadSafepoint();
}
