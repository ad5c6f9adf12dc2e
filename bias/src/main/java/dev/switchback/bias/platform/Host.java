package dev.switchback.bias.platform;

import java.util.function.IntUnaryOperator;

/** What the JVM and the kernel offer. */
public interface Host {
    /** Tells whether stack traces stop their thread, and opaque accesses stop the compiler, as on HotSpot. */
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

    /** Returns the machine that this runs on. */
    static Host current() {
        return new CurrentHost();
    }
}
