package dev.switchback.bias.tenure;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One thread's right to go without fences on any number of objects, until it ends for good and for all of them.
 *
 * <pre>
 * owner:     store to the object;  light fence;  go on only if isActive()
 * visitor:   revoke();  load from the object
 * </pre>
 *
 * <p>It refers to its owner weakly, since it outlives that thread in every object that the thread has touched.
 */
public final class Tenure extends WeakReference<Thread> {
    /** The owner goes without fences. */
    public static final int ACTIVE = 0;

    /** Someone wants one of the objects. The owner may not know yet, and its stores may be out of sight. */
    static final int REVOKED = 1;

    /** The owner cannot miss the end any more, and all that it did before it could know is visible. */
    public static final int FENCED = 2;

    /** What {@link #revoke} returns if it needed no heavy fence. */
    public static final long NO_FENCE = -1;

    /** How long a visitor waits for a busy owner to answer, before it pays for a heavy fence. */
    private static final int SPINS = 128;

    private static final IntRegister<Tenure> PHASE = IntRegister.of(MethodHandles.lookup(), Tenure.class, "phase");

    /** Where it was granted, and where its revocation is charged. */
    public final TenurePool pool;

    /** Only grows. Public so that an owner that has no stack left for a call can still end its tenure. */
    public volatile int phase;

    /** Its page of the pool's annex, if it is there, which it keeps alive. */
    @Nullable
    Object page;

    /** How many of the owner's claims the last refusal stands for, and how many of those are left. Owner only. */
    byte refusals;

    byte refusalsLeft;

    /** When that was, in units of about a microsecond. Owner only. */
    int refusedAt;

    Tenure(TenurePool pool, @Nullable Thread owner, int phase) {
        super(owner);
        Environment.created(this);
        this.pool = pool;
        PHASE.setPlain(this, phase);
    }

    /** For the owner, after its store and a light fence: whether every visitor is bound to see that store. */
    public boolean isActive() {
        return PHASE.getAcquire(this) == ACTIVE;
    }

    /** Tells whether the owner can still take steps. If not, all that it did is visible. */
    public boolean isOwnerAlive() {
        Thread owner = get();
        return owner != null && Environment.isAlive(owner);
    }

    /** For the owner: ends the tenure, or answers a visitor that has, which spares it the heavy fence. */
    public void resign() {
        if (!isFenced()) {
            markFenced();
        }
    }

    /**
     * Ends the tenure. Afterwards the caller sees every store after which the owner finds it active.
     *
     * @return the nanoseconds that the caller spent in a heavy fence, or {@link #NO_FENCE}
     */
    public long revoke() {
        if (isFenced()) {
            return NO_FENCE;
        }
        if (refersTo(Environment.currentThread()) || !isOwnerAlive()) {
            markFenced();
            return NO_FENCE;
        }
        return pool.revoke(this);
    }

    /** Tells the owner that the tenure has ended. */
    void markRevoked() {
        PHASE.compareAndSet(this, ACTIVE, REVOKED);
    }

    boolean awaitAnswer() {
        for (int spins = Environment.setting("lock.spins", SPINS); spins > 0; spins--) {
            if (isFenced()) {
                return true;
            }
            Thread.onSpinWait();
        }
        return false;
    }

    /** Tells whether the end is complete. If it has only begun, a visitor is at work right now. */
    public boolean isFenced() {
        return PHASE.getAcquire(this) == FENCED;
    }

    void markFenced() {
        PHASE.setRelease(this, FENCED);
    }
}
