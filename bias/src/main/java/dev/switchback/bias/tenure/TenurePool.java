package dev.switchback.bias.tenure;

import dev.switchback.bias.platform.FenceDebt;
import dev.switchback.bias.platform.Fences;
import dev.switchback.register.Environment;
import org.jspecify.annotations.Nullable;

/**
 * The tenures whose revocations are charged to one account.
 *
 * <p>Adding an object to a tenure costs no more than an unbiased operation, and neither does taking it out of one that
 * has ended. All the cost of bias is therefore in revocations, one for each tenure, and the only policy that is needed
 * is to begin no tenure while they have had more than their share of the time.
 */
public final class TenurePool extends TenureTable {
    /** Revocations get one part in this many of the time. */
    private static final int SHARE = 32;

    /** Added to each revocation's own time, for what it costs the owner. */
    private static final long OWNERS_NANOS = 1_000;

    /** Reading the clock takes as long as two unbiased operations, so a refusal stands for this many requests. */
    private static final int REFUSALS = 63;

    /** Only tenures from before the pause can run up this much debt. So there are many, and one fence ends them all. */
    private static final long WHOLESALE_NANOS = 2 * FenceDebt.CREDIT_NANOS;

    /** The family that this pool serves. */
    public final Family family;

    private final FenceDebt debt;

    TenurePool(Family family, long now) {
        this.family = family;
        debt = new FenceDebt(SHARE, now);
    }

    /** Is {@link #claim} in the usual case, and small enough to be inlined. Null means nothing. */
    @Nullable
    Tenure claimQuickly(Thread caller) {
        Tenure entry = first(hash(caller));
        return entry != null && entry.refersTo(caller) && entry.isActive() && Streaks.fixed() <= 1 ? entry : null;
    }

    /** Returns the tenure for an object that the caller is the first to use, or null if it gets none. */
    public @Nullable Tenure claim(Thread caller) {
        return Streaks.fixed() > 1 ? null : request(caller);
    }

    /** Returns the caller's active tenure, begun now if the policy and the heap allow, or else null. */
    public @Nullable Tenure request(Thread caller) {
        Tenure last = find(caller, hash(caller));
        return last != null && last.isActive() ? last : succeed(last, caller);
    }

    private @Nullable Tenure succeed(@Nullable Tenure last, Thread caller) {
        if (last != null && Streaks.areTimed() && last.refusalsLeft > 0) {
            last.refusalsLeft--;
            return null;
        }
        try {
            return begin(caller, last);
        } catch (OutOfMemoryError full) {
            return null;
        }
    }

    private @Nullable Tenure begin(Thread caller, @Nullable Tenure last) {
        if (admits()) {
            Tenure next = new Tenure(this, caller, hash(caller), Tenure.ACTIVE);
            return put(next, caller) ? next : null;
        }
        Tenure refused = last != null ? last : new Tenure(this, caller, hash(caller), Tenure.FENCED);
        refused.refusalsLeft = REFUSALS;
        if (last == null) {
            put(refused, caller);
        }
        return null;
    }

    private boolean admits() {
        if (!Streaks.areTimed() || (debt.isKnownToBeInCredit() && Fences.ACCOUNT.isKnownToBeInCredit())) {
            return true;
        }
        long now = System.nanoTime();
        return !debt.isOverdrawn(now) && Fences.ACCOUNT.admitsGrant(now);
    }

    /** Returns the caller's active tenure, begun now whatever the policy says. */
    public Tenure demand(Thread caller) {
        Tenure tenure = find(caller, hash(caller));
        if (tenure == null || !tenure.isActive()) {
            tenure = new Tenure(this, caller, hash(caller), Tenure.ACTIVE);
            put(tenure, caller);
        }
        return tenure;
    }

    /** Ids are consecutive, so they seldom collide. A subclass can lie about its id, which only costs speed. */
    private static int hash(Thread thread) {
        return (int) thread.getId();
    }

    /** Ends a tenure whose owner is alive. Returns the time in a heavy fence, or {@link Tenure#NO_FENCE}. */
    long revoke(Tenure tenure) {
        long start = Environment.nanoTime();
        boolean swamped = Streaks.areTimed() && debt.at(start) > WHOLESALE_NANOS;
        boolean wholesale = Environment.setting("bias.wholesale", swamped ? 1 : 0) != 0;
        tenure.markRevoked();
        boolean answered = tenure.awaitAnswer();
        if (!answered) {
            fence(tenure, wholesale ? revokeAll() : null);
        }
        long now = Environment.nanoTime();
        if (Streaks.areTimed()) {
            debt.charge(now - start + OWNERS_NANOS, now);
        }
        return answered ? Tenure.NO_FENCE : now - start;
    }

    private void fence(Tenure tenure, @Nullable Tenure @Nullable [] others) {
        Fences.heavy(); // pairs with the owners' light fences
        tenure.markFenced();
        for (int index = 0; others != null && index < others.length; index++) {
            if (others[index] != null) {
                others[index].markFenced();
            }
        }
    }

    private @Nullable Tenure @Nullable [] revokeAll() {
        @Nullable Tenure[] all;
        try {
            all = snapshot();
        } catch (OutOfMemoryError full) {
            return null;
        }
        for (Tenure tenure : all) {
            if (tenure != null) {
                tenure.markRevoked();
            }
        }
        return all;
    }
}
