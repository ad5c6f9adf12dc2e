package dev.switchback.bias;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.Observation;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's right to go without atomic instructions and, on x86, without fences, until another revokes it for good. This is the hand-over of a biased stage:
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
 *
 * <p>One heavy fence serves for all the biases that a thread has at the time. Those that nobody has revoked stay valid,
 * and each costs its owner a full fence at its next confirmation.
 */
public final class Bias {
    /*
     *   revoker:  revoked <- true;  full fence;  read the tenure;  end it, with a heavy fence unless it has had one
     *   owner:    light fence;  if the tenure is active and not revoked: done
     *             tenure <- its next one;  full fence;  done unless revoked
     *
     * Either a revoker reads the renewed tenure and ends that too, or the owner sees the revoker.
     *
     * The explorer of registers gives every object a family of its own. A tenure could then end only with its one bias, so
     * there a bias does without and takes the heavy fence itself. That keeps the steps of users' stages, on which their
     * stored schedules depend. The checker of compiled classes explores the tenure.
     */

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final BooleanRegister<Bias> REVOKED = BooleanRegister.of(LOOKUP, Bias.class, "revoked");
    private static final BooleanRegister<Bias> FENCED = BooleanRegister.of(LOOKUP, Bias.class, "fenced");

    private static final Family FAMILY = new Family();

    /** Enough for the JIT to compile a revocation. A race only changes the number. */
    private static int rehearsalsLeft = 1_000;

    static {
        // Links each access now. That takes memory and stack, which the first real revocation may not have.
        if (Observation.current() == null) {
            Family family = new Family();
            Tenure tenure = family.demand(Thread.currentThread());
            Bias scratch = new Bias(tenure, tenure);
            Late.renew(scratch, tenure);
            scratch.revoke();
            family.linkRevocation();
        }
    }

    /** Weak, so that no biased object keeps an ended thread alive. */
    private final WeakReference<Thread> owner;

    /** Written by the owner, and always one of its own. */
    private volatile @Nullable Tenure tenure;

    /** Only ever set, by revokers, before they read {@code tenure}. */
    @SuppressWarnings("unused")
    private boolean revoked;

    /** Set, with release, once a revocation is complete. */
    @SuppressWarnings("unused")
    private boolean fenced;

    private Bias(WeakReference<Thread> owner, @Nullable Tenure tenure) {
        Environment.created(this);
        this.owner = owner;
        this.tenure = tenure;
    }

    /**
     * Grants a new bias.
     *
     * @return a bias that the calling thread owns
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static Bias toCurrentThread() {
        Fences.prepare();
        if (Observation.current() != null) {
            return new Bias(new WeakReference<>(Environment.currentThread()), null);
        }
        if (rehearsalsLeft > 0 && Streaks.areTimed()) {
            rehearsalsLeft--; // else a visit to each of many objects would run in the interpreter
            new Bias(FAMILY.vacant, FAMILY.vacant).revoke();
        }
        Tenure tenure = FAMILY.demand(Thread.currentThread());
        return new Bias(tenure, tenure);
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
        Fences.light(); // pairs with the heavy fence in the revocation of the tenure
        return isInTenure() && !isRevoked();
    }

    private boolean isInTenure() {
        Tenure held = tenure;
        return held == null || held.phase == Tenure.ACTIVE || confirmLate(held);
    }

    private boolean confirmLate(Tenure ended) {
        return Late.renew(this, ended);
    }

    /** What an owner does whose tenure has ended, perhaps through another bias. */
    @SuppressWarnings("serial")
    private static final class Late extends OutOfLine {
        static boolean renew(Bias bias, Tenure ended) {
            Thread caller = Environment.currentThread();
            if (!ended.refersTo(caller)) {
                return true; // only the owner may answer for its tenure
            }
            ended.resign();
            if (bias.isRevoked()) {
                return false;
            }
            bias.tenure = successor(ended, caller);
            return !REVOKED.getVolatile(bias);
        }

        /** The policy has no say: each of these tenures ends only with a bias, which has paid for a fence. */
        private static Tenure successor(Tenure ended, Thread caller) {
            try {
                return ended.pool.demand(caller);
            } catch (OutOfMemoryError full) {
                return ended; // so each confirmation runs a full fence
            }
        }
    }

    /**
     * Ends the bias. Afterwards the caller sees every write that the owner confirms, whenever it does. This costs a
     * heavy fence, unless the owner answers at once or has ended, or a fence for any of its biases has completed.
     */
    public void revoke() {
        if (FENCED.getAcquire(this)) {
            return;
        }
        REVOKED.setRelease(this, true);
        if (tenure == null) {
            Fences.heavy(owner.get()); // starts with a full fence
        } else {
            VarHandle.fullFence();
            Tenure last = Objects.requireNonNull(tenure);
            if (!isOwner()) {
                last.revoke();
            }
        }
        FENCED.setRelease(this, true);
    }
}
