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

    /**
     * Reading the clock takes as long as two unbiased operations. So while a thread's claims come within a microsecond of
     * each other, each refusal stands for twice as many as the last, up to this number.
     */
    private static final int MAX_REFUSALS = 31;

    private static final int MICROSECOND_BITS = 10;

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
        Tenure entry = first(caller);
        return entry != null && entry.refersTo(caller) && entry.isActive() && Streaks.fixed() <= 1 ? entry : null;
    }

    /** Returns the tenure for an object that the caller is the first to use, or null if it gets none. */
    public @Nullable Tenure claim(Thread caller) {
        if (Streaks.fixed() > 1) {
            return null;
        }
        Tenure last = find(caller);
        if (last != null && last.refusalsLeft > 0 && Streaks.areTimed()) {
            last.refusalsLeft--;
            return null;
        }
        return keepOrSucceed(last, caller);
    }

    /** Returns the caller's active tenure, begun now if the policy and the heap allow, or else null. */
    public @Nullable Tenure request(Thread caller) {
        return keepOrSucceed(find(caller), caller);
    }

    private @Nullable Tenure keepOrSucceed(@Nullable Tenure last, Thread caller) {
        try {
            return last != null && last.isActive() ? last : succeed(last, caller);
        } catch (OutOfMemoryError full) {
            return null;
        }
    }

    private @Nullable Tenure succeed(@Nullable Tenure last, Thread caller) {
        if (Streaks.areTimed() && !(debt.isKnownToBeInCredit() && Fences.ACCOUNT.isKnownToBeInCredit())) {
            long now = System.nanoTime();
            if (debt.isOverdrawn(now) || !Fences.ACCOUNT.admitsGrant(now)) {
                refuse(last, caller, (int) (now >> MICROSECOND_BITS));
                return null;
            }
        }
        Tenure next = new Tenure(this, caller, Tenure.ACTIVE);
        return put(next, caller) ? next : null;
    }

    private void refuse(@Nullable Tenure last, Thread caller, int now) {
        Tenure refused = last != null ? last : new Tenure(this, caller, Tenure.FENCED);
        boolean hurried = last != null && Integer.compareUnsigned(now - last.refusedAt, last.refusals + 1) <= 0;
        refused.refusals = (byte) (hurried ? Math.min(2 * refused.refusals + 1, MAX_REFUSALS) : 0);
        refused.refusalsLeft = refused.refusals;
        refused.refusedAt = now;
        if (last == null) {
            put(refused, caller);
        }
    }

    /** Returns the caller's active tenure, begun now whatever the policy says. */
    public Tenure demand(Thread caller) {
        Tenure tenure = find(caller);
        if (tenure == null || !tenure.isActive()) {
            tenure = new Tenure(this, caller, Tenure.ACTIVE);
            put(tenure, caller);
        }
        return tenure;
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

    private void fence(Tenure tenure, Tenure @Nullable [] others) {
        Fences.heavy(); // pairs with the owners' light fences
        tenure.markFenced();
        for (int index = 0; others != null && index < others.length; index++) {
            others[index].markFenced();
        }
    }

    private Tenure @Nullable [] revokeAll() {
        Tenure[] all;
        try {
            all = snapshot();
        } catch (OutOfMemoryError full) {
            return null;
        }
        for (Tenure tenure : all) {
            tenure.markRevoked();
        }
        return all;
    }
}
