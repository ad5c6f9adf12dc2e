package dev.switchback.bias;

import dev.switchback.bias.platform.Ownership;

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
    private final Ownership ownership = Ownership.toCurrentThread();

    private Bias() {}

    /**
     * Grants a new bias.
     *
     * @return a bias that the calling thread owns
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static Bias toCurrentThread() {
        return new Bias();
    }

    /**
     * Tells whether the caller is the owner, revoked or not.
     *
     * @return true on the thread that the bias was granted to
     */
    public boolean isOwner() {
        return ownership.isOwner();
    }

    /**
     * Looks for a revocation, with no fence. A true answer does not replace {@link #revoke}: the revoker may not have
     * finished its fence.
     *
     * @return whether a revocation has begun
     */
    public boolean isRevoked() {
        return ownership.isRevoked();
    }

    /**
     * For the owner, after an opaque or release write: runs the light fence and looks for a revocation.
     *
     * @return true if every revoker is bound to see that write
     */
    public boolean confirm() {
        return ownership.confirm();
    }

    /**
     * Ends the bias. Afterwards the caller sees every write that the owner confirms, whenever it does. This costs a
     * heavy fence, or one read once any caller's has completed.
     */
    public void revoke() {
        ownership.revoke();
    }
}
