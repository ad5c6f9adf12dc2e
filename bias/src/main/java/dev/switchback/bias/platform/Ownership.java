package dev.switchback.bias.platform;

import dev.switchback.observe.Observation;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;

/**
 * The state of a {@code Bias}, which documents the methods. It refers to its owner weakly, so that no biased object keeps
 * an ended thread alive. The library's own stages hold it directly: the wrapper's load costs them a seventh of their speed.
 */
public final class Ownership extends WeakReference<Thread> {
    private static final BooleanRegister<Ownership> REVOKED =
            BooleanRegister.of(MethodHandles.lookup(), Ownership.class, "revoked");
    private static final BooleanRegister<Ownership> FENCED =
            BooleanRegister.of(MethodHandles.lookup(), Ownership.class, "fenced");

    static {
        // Links each access now. That takes memory and stack, which the first real revocation may not have.
        if (Observation.current() == null) {
            Ownership scratch = new Ownership(Thread.currentThread());
            scratch.revoke();
            scratch.isRevoked();
        }
    }

    /** Only ever set, by revokers, before their heavy fence. */
    @SuppressWarnings("unused")
    private boolean revoked;

    /** Set, with release, once a heavy fence that followed a write of {@code revoked} has completed. */
    @SuppressWarnings("unused")
    private boolean fenced;

    private Ownership(Thread owner) {
        super(owner);
        Environment.created(this);
    }

    /** Grants one to the caller. */
    public static Ownership toCurrentThread() {
        Fences.prepare();
        return new Ownership(Environment.currentThread());
    }

    /** Tells whether the caller is the owner. */
    public boolean isOwner() {
        return refersTo(Environment.currentThread());
    }

    /** Tells whether a revocation has begun. */
    public boolean isRevoked() {
        return REVOKED.getAcquire(this);
    }

    /** Tells whether every revoker is bound to see the owner's last write. */
    public boolean confirm() {
        Fences.light(); // pairs with the heavy fence in revoke
        return !REVOKED.getAcquire(this);
    }

    /** Ends it for good. */
    public void revoke() {
        if (!FENCED.getAcquire(this)) {
            REVOKED.setRelease(this, true); // no fence of its own: the heavy one starts with a full fence
            Fences.heavy(get()); // pairs with the light fence in confirm
            FENCED.setRelease(this, true);
        }
    }
}
