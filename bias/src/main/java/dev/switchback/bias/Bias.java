package dev.switchback.bias;

import dev.switchback.bias.platform.Fences;
import dev.switchback.observe.Observation;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;

/**
 * One thread's right to go without fences, until another revokes it for good. This is the hand-over of a biased stage:
 *
 * <pre>{@code
 * if (bias.isOwner()) {
 *     VALUE.setRelease(this, next);
 *     if (bias.confirm()) return commit;   // whoever revokes will see next
 * } else {
 *     bias.revoke();                       // VALUE now shows every write that the owner has confirmed or will
 * }
 * return abort with VALUE.getAcquire(this);
 * }</pre>
 *
 * <p>A write that the owner fails to confirm may or may not be seen by the others, so callers can abort with
 * different values. If the next stage needs a single one, it has to agree on it, with a compare-and-set for instance.
 */
public final class Bias {
    private static final BooleanRegister<Bias> REVOKED =
            BooleanRegister.of(MethodHandles.lookup(), Bias.class, "revoked");
    private static final BooleanRegister<Bias> FENCED =
            BooleanRegister.of(MethodHandles.lookup(), Bias.class, "fenced");

    static {
        // Links each access now. That takes memory and stack, which the first real revocation may not have.
        if (Observation.current() == null) {
            Bias scratch = new Bias(Thread.currentThread());
            scratch.revoke();
            scratch.isRevoked();
        }
    }

    /** Weak, so that no biased object keeps an ended thread alive. */
    private final WeakReference<Thread> owner;

    /** Only ever set, by revokers, before their heavy fence. */
    @SuppressWarnings("unused")
    private boolean revoked;

    /** Set, with release, once a heavy fence that followed a write of {@code revoked} has completed. */
    @SuppressWarnings("unused")
    private boolean fenced;

    private Bias(Thread owner) {
        Environment.created(this);
        this.owner = new WeakReference<>(owner);
    }

    /**
     * Grants a new bias.
     *
     * @return a bias that the calling thread owns
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static Bias toCurrentThread() {
        Fences.prepare();
        return new Bias(Environment.currentThread());
    }

    /**
     * Tells whether the caller is the owner, revoked or not.
     *
     * @return true on the thread that the bias was granted to
     */
    public boolean isOwner() {
        return owner.refersTo(Environment.currentThread());
    }

    /**
     * Looks for a revocation, with no fence. A true answer does not replace {@link #revoke}: the revoker may not have
     * finished its fence.
     *
     * @return whether a revocation has begun
     */
    public boolean isRevoked() {
        return REVOKED.getAcquire(this);
    }

    /**
     * For the owner, after an opaque or release write: runs the light fence and looks for a revocation.
     *
     * @return true if every revoker is bound to see that write
     */
    public boolean confirm() {
        Fences.light(); // pairs with the heavy fence in revoke
        return !REVOKED.getAcquire(this);
    }

    /**
     * Ends the bias. Afterwards the caller sees every write that the owner confirms, whenever it does. This costs a
     * heavy fence, or one read once any caller's has completed.
     */
    public void revoke() {
        if (!FENCED.getAcquire(this)) {
            REVOKED.setRelease(this, true); // no fence of its own: the heavy one starts with a full fence
            Fences.heavy(owner.get()); // pairs with the light fence in confirm
            FENCED.setRelease(this, true);
        }
    }
}
