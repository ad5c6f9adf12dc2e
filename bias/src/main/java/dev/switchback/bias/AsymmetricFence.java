package dev.switchback.bias;

import dev.switchback.bias.platform.Fences;

/**
 * A store-load fence split into a free half and a costly one.
 *
 * <pre>
 * owner:   store a;  light();  load b
 * other:   store b;  heavy();  load a
 * </pre>
 *
 * <p>At least one of the two sees the other's store. All four accesses must be opaque or stronger, since that is what
 * keeps the compiler from moving them. A store that publishes data must still be a release, and its load an acquire.
 *
 * <p>The {@linkplain FenceBackend back end} is chosen once, on first use: membarrier if native access is already
 * enabled for this module and the kernel agrees, else the safepoint on HotSpot, else symmetric fences. The system
 * property {@code switchback.fence} ({@code membarrier}, {@code safepoint} or {@code symmetric}) overrides that. The
 * first two rest on HotSpot's behaviour, not on the Java memory model, and their heavy side waits for the kernel or the
 * JVM, though never for an owner's code to get anywhere. A short-lived daemon thread sets them up, and a slower
 * safepoint serves until it is done.
 */
public final class AsymmetricFence {
    private AsymmetricFence() {}

    /** The owner's half, between its store and its load. No instruction, unless the back end is symmetric. The store
     * before it is an ordinary one on x86; on AArch64 a release store is itself a barrier. */
    public static void light() {
        Fences.light();
    }

    /**
     * The other half, between a store and a load. It pairs with the light half of every thread, platform or virtual, and
     * takes microseconds. If it fails for want of stack or memory, no other thread is harmed and the next one works.
     */
    public static void heavy() {
        Fences.heavy();
    }

    /**
     * Is {@link #heavy()}, but costs only an ordinary fence if the owner has ended or is the caller.
     *
     * @param owner the one thread that runs the light half; platform or virtual, in any state
     */
    public static void heavy(Thread owner) {
        if (owner == null) { // requireNonNull would need memory for its message on every first call
            throw new NullPointerException("the owner is null");
        }
        Fences.heavy(owner);
    }

    /**
     * Tells which back end is in use. It changes only from membarrier to the safepoint, while the kernel refuses.
     * If membarrier is wanted and not yet linked, this links it, which takes a fraction of a second.
     *
     * @return the back end
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static FenceBackend backend() {
        Fences.prepare();
        return FenceBackend.valueOf(Fences.choice().kind().name());
    }

    /**
     * Explains the choice of back end.
     *
     * @return a phrase for people, such as "native access is enabled"
     */
    public static String reason() {
        return Fences.choice().reason();
    }
}
