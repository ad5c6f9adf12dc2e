package dev.switchback.bias.platform;

import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** This JVM's asymmetric fence, and the account of what it has cost. */
public final class Fences {
    /** What the heavy fences of this JVM have cost. */
    public static final FenceAccount ACCOUNT = new FenceAccount(System.nanoTime());

    private static final HeavyFence HEAVY = HeavyFence.start(System.getProperty("switchback.fence"), new CurrentHost());

    /** Cannot change: once owners run without fences, the heavy side has to reach them. */
    private static final boolean SYMMETRIC = HEAVY.isSymmetric();

    /**
     * Whether {@link #light} does nothing, so that a path without registers may leave the call out. The JIT does not
     * inline a call on a branch that its profile shows as rare, as an owner's is in a JVM that began with contention.
     */
    public static final boolean LIGHT_IS_EMPTY = !SYMMETRIC;

    static {
        // Links what a fence calls. That takes memory and stack, which the first real fence may not have.
        VarHandle.fullFence();
        new FenceAccount(0).charge(0, 0);
    }

    private Fences() {}

    /**
     * Sets the fence up, without waiting. An object that will need it calls this when it is made.
     *
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static void prepare() {
        HEAVY.checkRequest();
    }

    /** Returns the back end, once it is settled. */
    public static HeavyFence.Choice choice() {
        return HEAVY.settle();
    }

    /** The free half. */
    public static void light() {
        Observer observer = Observation.current();
        if (observer != null) {
            observer.fence(Observer.Fence.LIGHT);
        } else if (SYMMETRIC) {
            VarHandle.fullFence();
        }
    }

    /** The costly half against one thread. Null stands for one that has been collected, and so has ended. */
    public static void heavy(@Nullable Thread owner) {
        if (Observation.current() != null || (owner != null && owner != Thread.currentThread() && owner.isAlive())) {
            heavy();
        } else {
            VarHandle.fullFence();
        }
    }

    /** The costly half, which reaches every thread. */
    public static void heavy() {
        Observer observer = Observation.current();
        if (observer != null) {
            observer.fence(Observer.Fence.HEAVY);
            return;
        }
        VarHandle.fullFence(); // the caller's store is out before the others are disturbed
        if (!SYMMETRIC) {
            long start = System.nanoTime();
            HEAVY.drain();
            VarHandle.fullFence(); // and its load is not served before they have drained
            long now = System.nanoTime();
            ACCOUNT.charge(now - start, now);
        }
    }
}
