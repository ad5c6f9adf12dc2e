package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Unsafe;
import dev.switchback.bias.tenure.Family;
import org.jspecify.annotations.Nullable;

/** A class that has been given the two fields, with its subclasses. Together they are one family. */
public final class BiasedClass {
    /** The name of the field that holds a {@link Grant}. */
    public static final String BIAS = "switchback$bias";

    /** The name of the field that counts an ordinary object's streak. The real monitor guards it. */
    public static final String STREAK = "switchback$streak";

    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** Stands for every class whose objects are never biased. */
    static final BiasedClass NONE = new BiasedClass();

    private final long biasOffset;
    private final long streakOffset;

    /** Null unless a report was asked for. */
    private final @Nullable Counts counts;

    /** Made at the first claim. Two threads may each make one, which costs a revocation at worst. */
    private volatile @Nullable Family family;

    private BiasedClass() {
        biasOffset = 0;
        streakOffset = 0;
        counts = null;
    }

    BiasedClass(Class<?> declaring, @Nullable Counts counts) {
        biasOffset = UNSAFE.objectFieldOffset(declaring, BIAS);
        streakOffset = UNSAFE.objectFieldOffset(declaring, STREAK);
        this.counts = counts;
    }

    /** Returns the class whose family an object of this class belongs to. */
    @ForceInline
    BiasedClass accountOf(Object subject) {
        return subject instanceof PrivateLock lock ? lock.account(this) : this;
    }

    @ForceInline
    Family family() {
        Family known = family;
        if (known == null) {
            known = new Family();
            family = known;
        }
        return known;
    }

    @ForceInline
    @Nullable
    Grant peek(Object subject) {
        return (Grant) UNSAFE.getReference(subject, biasOffset);
    }

    @ForceInline
    @Nullable
    Grant read(Object subject) {
        return (Grant) UNSAFE.getReferenceAcquire(subject, biasOffset);
    }

    void write(Object subject, Grant grant) {
        UNSAFE.putReferenceRelease(subject, biasOffset, grant);
    }

    @ForceInline
    boolean replace(Object subject, @Nullable Grant expected, Grant grant) {
        return UNSAFE.compareAndSetReference(subject, biasOffset, expected, grant);
    }

    @ForceInline
    int streak(Object subject) {
        return UNSAFE.getInt(subject, streakOffset);
    }

    @ForceInline
    void setStreak(Object subject, int streak) {
        UNSAFE.putInt(subject, streakOffset, streak);
    }

    @ForceInline
    void countGrant() {
        if (counts != null) {
            counts.grants.incrementAndGet();
        }
    }

    void countRevocation() {
        if (counts != null) {
            counts.revocations.incrementAndGet();
        }
    }

    void countHeavyFence(long nanos) {
        if (counts != null) {
            counts.heavyFences.incrementAndGet();
            counts.fenceNanos.addAndGet(nanos);
        }
    }
}
