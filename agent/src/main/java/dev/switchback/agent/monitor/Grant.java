package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Unsafe;
import dev.switchback.bias.tenure.Tenure;
import org.jspecify.annotations.Nullable;

/**
 * One thread's bias on one object, or one of the marks that stand in its place.
 *
 * <p>Each owner gets a new one. So an owner that has lost its bias and does not know yet writes only to a grant that
 * nobody reads any more, and an object can be biased any number of times.
 */
public sealed class Grant permits WaitedOn {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long HELD = UNSAFE.objectFieldOffset(Grant.class, "held");

    /** No thread has this id. */
    static final long NOBODY = -1;

    /** Marks an object that only its real monitor guards, until a streak earns a bias. */
    static final Grant ORDINARY = new Grant(null);

    /** Marks an object on which a thread has waited. It is never biased again. */
    static final Grant WAITED = new Grant(null);

    /** What a re-entry gets in place of the real grant, so that its exit changes nothing. */
    static final Grant REENTERED = new Grant(null);

    /** The owner's id. A reference would keep an ended thread and its class loader alive. */
    final long owner;

    /** The object, since a clone starts with the grant of its original. Null in a mark. */
    final @Nullable Object subject;

    /** Null exactly if there is no owner. */
    final @Nullable Tenure tenure;

    /** Whether the owner is inside. Only the owner writes it. Public for an exit that has no stack left for a call. */
    public volatile boolean held;

    /** Set by a visitor, so that the owner does not renew its bias under that visitor's eyes. Only a hint. */
    volatile boolean wanted;

    Grant(@Nullable Object subject) {
        this.owner = NOBODY;
        this.subject = subject;
        this.tenure = null;
    }

    Grant(long owner, Object subject, Tenure tenure, boolean held) {
        this.owner = owner;
        this.subject = subject;
        this.tenure = tenure;
        UNSAFE.putBoolean(this, HELD, held); // whoever stores the grant into the object publishes this
    }

    /** Tells whether an object that has this in its field has never been locked. */
    @ForceInline
    static boolean meansUnused(@Nullable Grant found, Object subject) {
        return found == null || (found.subject != subject && found.subject != null);
    }

    @ForceInline
    final void announce() {
        UNSAFE.putBooleanOpaque(this, HELD, true);
    }

    /** Pairs with a visitor's load of {@link #held}. */
    @ForceInline
    final void release() {
        UNSAFE.putBooleanRelease(this, HELD, false);
    }
}
