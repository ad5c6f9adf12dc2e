package dev.switchback.bias.platform;

import dev.switchback.bias.FenceBackend;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses a back end, and drains an owner's store buffer with it. */
public final class HeavyFence {
    // Commands of membarrier(2). The query answers with the set of those that the kernel has.
    private static final int QUERY = 0;
    private static final int PRIVATE_EXPEDITED = 1 << 3;
    private static final int REGISTER_PRIVATE_EXPEDITED = 1 << 4;

    /** {@code membarrier} is set exactly for that back end. */
    private record Choice(
            FenceBackend backend, String reason, @Nullable IntUnaryOperator membarrier) {}

    private final @Nullable String complaint;
    private volatile Choice choice;

    /**
     * Chooses. This never throws, since it runs in a class initializer: a bad request gets the symmetric back end and a
     * complaint from {@link #checkRequest}.
     *
     * @param requested the name of a back end, or null or blank for the best one
     */
    public HeavyFence(@Nullable String requested, Host host) {
        String overridden = "set by switchback.fence";
        String name = requested == null ? "" : requested.strip().toLowerCase(Locale.ROOT);
        Choice known = switch (name) {
            case "" -> best(host);
            case "membarrier" -> membarrierOrNext(host, overridden);
            case "safepoint" -> safepointOrNext(host, overridden);
            case "symmetric" -> new Choice(FenceBackend.SYMMETRIC, overridden, null);
            default -> null;
        };
        String unknown = "switchback.fence is \"" + requested + "\"; expected membarrier, safepoint or symmetric";
        complaint = known == null ? unknown : null;
        choice = known == null ? new Choice(FenceBackend.SYMMETRIC, unknown, null) : known;
    }

    private static Choice best(Host host) {
        return host.hasNativeAccess()
                ? membarrierOrNext(host, "native access is enabled")
                : safepointOrNext(host, "membarrier needs JDK 22 or later and --enable-native-access");
    }

    private static Choice membarrierOrNext(Host host, String reason) {
        if (!host.hasSafepoints()) { // nothing to fall back on, should the kernel refuse later
            return safepointOrNext(host, reason);
        }
        IntUnaryOperator membarrier;
        try {
            membarrier = host.linkMembarrier();
        } catch (UnsupportedOperationException unavailable) {
            return safepointOrNext(host, String.valueOf(unavailable.getMessage()));
        }
        int needed = PRIVATE_EXPEDITED | REGISTER_PRIVATE_EXPEDITED;
        int offered = membarrier.applyAsInt(QUERY);
        boolean works = offered >= 0
                && (offered & needed) == needed
                && membarrier.applyAsInt(REGISTER_PRIVATE_EXPEDITED) == 0
                && membarrier.applyAsInt(PRIVATE_EXPEDITED) == 0;
        return works
                ? new Choice(FenceBackend.MEMBARRIER, reason, membarrier)
                : safepointOrNext(host, "the kernel refused membarrier");
    }

    private static Choice safepointOrNext(Host host, String reason) {
        return host.hasSafepoints()
                ? new Choice(FenceBackend.SAFEPOINT, reason, null)
                : new Choice(FenceBackend.SYMMETRIC, "this JVM is not HotSpot, or has a security manager", null);
    }

    /** Throws if the request named no back end. */
    public void checkRequest() {
        if (complaint != null) {
            throw new IllegalStateException(complaint);
        }
    }

    /** Returns the back end in use. */
    public FenceBackend backend() {
        return choice.backend();
    }

    /** Returns why that one. */
    public String reason() {
        return choice.reason();
    }

    /** Makes {@code owner} pass a full fence before this returns. Not for the symmetric back end, which needs none. */
    public void drain(Thread owner) {
        IntUnaryOperator membarrier = choice.membarrier();
        if (membarrier != null) {
            if (membarrier.applyAsInt(PRIVATE_EXPEDITED) == 0) {
                return;
            }
            // Owners are already running without fences, so symmetric is no longer an option.
            choice = new Choice(FenceBackend.SAFEPOINT, "the kernel began to refuse membarrier", null);
        }
        Safepoint.drain(owner);
    }
}
