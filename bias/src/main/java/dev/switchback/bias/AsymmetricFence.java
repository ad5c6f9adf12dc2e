package dev.switchback.bias;

import dev.switchback.bias.platform.HeavyFence;
import dev.switchback.bias.platform.Host;
import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import java.lang.invoke.VarHandle;
import java.util.Objects;

/**
 * A store-load fence split into a free half and a costly one.
 *
 * <pre>
 * owner:   store a;  light();       load b
 * other:   store b;  heavy(owner);  load a
 * </pre>
 *
 * <p>At least one of the two sees the other's store. All four accesses must be opaque or stronger, since that is what
 * keeps the compiler from moving them. A store that publishes data must still be a release, and its load an acquire.
 *
 * <p>The {@linkplain FenceBackend back end} is chosen once, on first use: membarrier if native access is already
 * enabled for this module and the kernel agrees, else the safepoint on HotSpot, else symmetric fences. The system
 * property {@code switchback.fence} ({@code membarrier}, {@code safepoint} or {@code symmetric}) overrides that. The
 * first two rest on HotSpot's behaviour, not on the Java memory model, and their heavy side waits for the kernel or the
 * JVM, though never for the owner's code to get anywhere.
 */
public final class AsymmetricFence {
    private static final HeavyFence HEAVY = new HeavyFence(System.getProperty("switchback.fence"), Host.current());

    /** Cannot change: once owners run without fences, the heavy side has to reach them. */
    private static final boolean SYMMETRIC = HEAVY.backend() == FenceBackend.SYMMETRIC;

    private AsymmetricFence() {}

    /** The owner's half, between its store and its load. No instruction, unless the back end is symmetric. */
    public static void light() {
        Observer observer = Observation.current();
        if (observer != null) {
            observer.fence(Observer.Fence.LIGHT);
        } else if (SYMMETRIC) {
            VarHandle.fullFence();
        }
    }

    /**
     * The other half, between a store and a load. Takes microseconds, unless the owner has ended or is the caller.
     *
     * @param owner the thread that runs the light half; platform or virtual, in any state
     */
    public static void heavy(Thread owner) {
        Objects.requireNonNull(owner, "the owner is null");
        Observer observer = Observation.current();
        if (observer != null) {
            observer.fence(Observer.Fence.HEAVY);
            return;
        }
        VarHandle.fullFence(); // the caller's store is out before the owner is disturbed
        if (!SYMMETRIC && owner != Thread.currentThread() && owner.isAlive()) {
            long start = System.nanoTime();
            HEAVY.drain(owner);
            VarHandle.fullFence(); // and its load is not served before the owner has drained
            BiasPolicy.fenceTook(System.nanoTime() - start);
        }
    }

    /**
     * Tells which back end is in use. It changes only from membarrier to the safepoint, if the kernel starts to refuse.
     * An object that will need the fence calls this when it is made, so that the set-up and any complaint come then.
     *
     * @return the back end
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static FenceBackend backend() {
        HEAVY.checkRequest();
        return HEAVY.backend();
    }

    /**
     * Explains the choice of back end.
     *
     * @return a phrase for people, such as "native access is not enabled"
     */
    public static String reason() {
        return HEAVY.reason();
    }
}
