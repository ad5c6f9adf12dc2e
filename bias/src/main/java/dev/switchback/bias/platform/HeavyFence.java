package dev.switchback.bias.platform;

import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a back end, and drains every thread's store buffer with it.
 *
 * <p>Only the choice between symmetric fences and the rest has to be made at once. The cheap safepoint takes tens of
 * milliseconds to load and membarrier hundreds to link, so a thread of its own {@linkplain #run does that}.
 */
public final class HeavyFence implements Runnable {
    // Commands of membarrier(2). The query answers with the set of those that the kernel has.
    static final int QUERY = 0;
    private static final int PRIVATE_EXPEDITED = 1 << 3;
    private static final int REGISTER_PRIVATE_EXPEDITED = 1 << 4;

    private static final int TRIALS = 3;

    private static final long PAUSE_NANOS = 50_000_000;
    private static final int MAX_PAUSES = 20;
    private static final long HEADROOM = 16 << 20;

    private static final String OVERRIDDEN = "set by switchback.fence";

    // Made ahead, since they may be needed when the heap is full.
    private static final Choice NOT_LINKED = new Choice(Kind.SAFEPOINT, "membarrier could not be linked", null);
    private static final Choice REFUSED_LATE =
            new Choice(Kind.SAFEPOINT, "the kernel refused the last membarrier", null);

    /** The back ends, under the names of their public constants. */
    public enum Kind {
        MEMBARRIER,
        SAFEPOINT,
        SYMMETRIC
    }

    /** A back end and why it was chosen. {@code membarrier} is set exactly for that back end. */
    public record Choice(Kind kind, String reason, @Nullable IntUnaryOperator membarrier) {}

    private final Host host;
    private final @Nullable String complaint;

    /** Null exactly for the symmetric back end. */
    private final @Nullable Safepoint safepoint;

    /** Whether membarrier is wanted even without native access. */
    private final boolean insists;

    /** Whether membarrier has been tried or ruled out. Guarded by this. */
    private boolean settled;

    private volatile Choice choice;

    /** The choice whose last call the kernel refused, if it did. Each fence tries again. */
    private volatile @Nullable Choice refused;

    /**
     * Makes the first choice. A bad request gets the symmetric back end and a complaint from {@link #checkRequest}, since
     * this runs in a class initializer.
     *
     * @param requested the name of a back end, or null or blank for the best one
     */
    public HeavyFence(@Nullable String requested, Host host) {
        this.host = host;
        String name = requested == null ? "" : requested.strip().toLowerCase(Locale.ROOT);
        boolean asymmetric = name.isEmpty() || name.equals("membarrier") || name.equals("safepoint");
        complaint = asymmetric || name.equals("symmetric")
                ? null
                : "switchback.fence is \"" + requested + "\"; expected membarrier, safepoint or symmetric";
        insists = name.equals("membarrier");
        if (asymmetric && host.hasSafepoints()) { // membarrier needs them too, should the kernel refuse later
            String unforced = "membarrier needs JDK 22 or later and --enable-native-access";
            choice = new Choice(Kind.SAFEPOINT, name.isEmpty() ? unforced : OVERRIDDEN, null);
            safepoint = new Safepoint();
            settled = name.equals("safepoint");
        } else {
            String reason = asymmetric
                    ? "this JVM is not HotSpot, builds a native image, or has a security manager"
                    : OVERRIDDEN;
            choice = new Choice(Kind.SYMMETRIC, complaint == null ? reason : complaint, null);
            safepoint = null;
            settled = true;
        }
    }

    /** Makes a fence that works at once, and starts the thread that improves it. */
    static HeavyFence start(@Nullable String requested, Host host) {
        HeavyFence fence = new HeavyFence(requested, host);
        if (fence.safepoint != null) {
            try {
                Thread setUp = new Thread(null, fence, "switchback-fence-set-up", 0, false);
                setUp.setDaemon(true);
                fence.safepoint.loader = setUp;
                setUp.start();
            } catch (OutOfMemoryError noThread) {
                fence.settle();
                fence.loadSafepoint();
            }
        }
        return fence;
    }

    /** The set-up thread. What fails here leaves the fence as it was. */
    @Override
    public void run() {
        LockSupport.parkNanos(PAUSE_NANOS); // the thread that has just made its first biased object gets the processor
        Runtime runtime = Runtime.getRuntime();
        for (int pauses = 0;
                pauses < MAX_PAUSES && runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() < HEADROOM;
                pauses++) {
            LockSupport.parkNanos(PAUSE_NANOS); // a JDK class that is initialized on a full heap is broken for good
        }
        loadSafepoint();
        settle();
    }

    /** Returns the back end in use, after trying membarrier if that is wanted and has not been done. */
    @SuppressWarnings("ReferenceEquality")
    public synchronized Choice settle() {
        if (!settled) {
            try {
                if (insists || host.hasNativeAccess()) {
                    choice = tryMembarrier(insists ? OVERRIDDEN : "native access is enabled");
                }
            } catch (RuntimeException | Error failure) {
                choice = NOT_LINKED;
            }
            settled = true;
        }
        return choice == refused ? REFUSED_LATE : choice;
    }

    void loadSafepoint() {
        if (safepoint != null) {
            try {
                safepoint.use(host.loadSafepoint());
            } catch (RuntimeException | Error unavailable) {
                // Stack traces go on serving.
            }
            safepoint.loader = null;
        }
    }

    private Choice tryMembarrier(String reason) {
        IntUnaryOperator membarrier;
        try {
            membarrier = host.linkMembarrier();
        } catch (UnsupportedOperationException unavailable) {
            return new Choice(Kind.SAFEPOINT, String.valueOf(unavailable.getMessage()), null);
        }
        int needed = PRIVATE_EXPEDITED | REGISTER_PRIVATE_EXPEDITED;
        int offered = membarrier.applyAsInt(QUERY);
        boolean works = offered >= 0
                && (offered & needed) == needed
                && succeeds(membarrier, REGISTER_PRIVATE_EXPEDITED)
                && succeeds(membarrier, PRIVATE_EXPEDITED);
        return works
                ? new Choice(Kind.MEMBARRIER, reason, membarrier)
                : new Choice(Kind.SAFEPOINT, "the kernel refused membarrier", null);
    }

    /** The kernel can fail for want of memory, which passes. */
    private static boolean succeeds(IntUnaryOperator membarrier, int command) {
        for (int trial = 0; trial < TRIALS; trial++) {
            if (membarrier.applyAsInt(command) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Throws if the request named no back end. */
    void checkRequest() {
        if (complaint != null) {
            throw new IllegalStateException(complaint);
        }
    }

    boolean isSymmetric() {
        return safepoint == null;
    }

    /** Makes every thread pass a full fence before this returns. The symmetric back end needs none. */
    void drain() {
        Choice chosen = choice;
        IntUnaryOperator membarrier = chosen.membarrier();
        if (membarrier != null) {
            boolean done = membarrier.applyAsInt(PRIVATE_EXPEDITED) == 0;
            refused = done ? null : chosen; // owners already run without fences, so symmetric is no longer an option
            if (done) {
                return;
            }
        }
        if (safepoint != null) {
            safepoint.reach();
        }
    }
}
