package dev.switchback.lock;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Live figures that tell whether bias pays for one {@link BiasedLock}. They count from the first call of
 * {@link BiasedLock#statistics()}, and any thread may read them. Each is read on its own, so together they are no
 * snapshot.
 *
 * <p>If they have counted since before its first use, the lock is biased while grants exceed revocations. Bias pays if
 * that is so most of the time, and the {@linkplain #heavyFenceTime() time in heavy fences} is small beside the running
 * time. One grant says little: the first use counts as one, even if the lock changes hands ever after.
 */
public final class BiasStatistics {
    private final AtomicLong grants = new AtomicLong();
    private final AtomicLong revocations = new AtomicLong();
    private final AtomicLong heavyFences = new AtomicLong();
    private final AtomicLong heavyFenceNanos = new AtomicLong();

    /** The newest bias whose end has been counted: several threads may each find that it has ended. */
    private final AtomicReference<@Nullable Object> counted = new AtomicReference<>();

    BiasStatistics() {
        counted.getAndSet(null); // links that call, for which a revocation may have no memory
    }

    /**
     * Counts the times that the lock became biased: by a claim, a streak or a renewal. A bias that it had when counting began is not among them.
     *
     * @return the number of grants
     */
    public long grants() {
        return grants.get();
    }

    /**
     * Counts the biases that ended, because another thread wanted one of the owner's locks, or because the owner awaited a
     * condition or woke a thread from one. An end that came through another lock is counted at this one's next use.
     *
     * @return the number of revocations
     */
    public long revocations() {
        return revocations.get();
    }

    /**
     * Counts the heavy fences. A revocation needs none if the owner has ended, is busy with its locks and answers, or has
     * lost its bias already through another lock.
     *
     * @return the number of heavy fences
     */
    public long heavyFences() {
        return heavyFences.get();
    }

    /**
     * Adds up the time that threads spent in heavy fences for this lock. What other threads lost to them is not in it.
     *
     * @return the elapsed time
     */
    public Duration heavyFenceTime() {
        return Duration.ofNanos(heavyFenceNanos.get());
    }

    /** Returns all four figures, in a form meant for people. */
    @Override
    public String toString() {
        return "grants=" + grants() + ", revocations=" + revocations() + ", heavyFences=" + heavyFences()
                + ", heavyFenceTime=" + heavyFenceNanos.get() / 1000 + " us";
    }

    void countGrant() {
        grants.incrementAndGet();
    }

    void countRevocation(Object bias) {
        if (counted.getAndSet(bias) != bias) {
            revocations.incrementAndGet();
        }
    }

    void countHeavyFence(long nanos) {
        heavyFences.incrementAndGet();
        heavyFenceNanos.addAndGet(nanos);
    }
}
