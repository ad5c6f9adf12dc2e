package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.DontInline;
import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Hidden;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import org.jspecify.annotations.Nullable;

/** The three ways to get a bias: first use, renewal, and a streak. The object's family says whether it is given. */
final class Claims {
    /** An object's streak has its length in these bits, and the low bits of the thread's id in the rest. */
    private static final int LENGTH_BITS = 20;

    private static final int LONGEST = (1 << LENGTH_BITS) - 1;

    private Claims() {}

    /** Enters an object that is unused, or whose bias to the caller has ended. Returns null if that is not to be. */
    @DontInline
    @Hidden
    static @Nullable Grant claim(Object subject, @Nullable Grant found) {
        Thread caller = Thread.currentThread();
        long id = Threads.idOf(caller);
        boolean unused = Grant.meansUnused(found, subject);
        if (!unused && (found == null || found.owner != id)) {
            return null;
        }
        BiasedClass type = BiasedClasses.of(subject.getClass());
        if (type == BiasedClass.NONE || !Admission.admits(caller, id)) {
            return null;
        }
        BiasedClass account = type.accountOf(subject);
        Grant grant;
        try {
            Tenure tenure = unused || found == null ? first(account.family(), caller) : next(found, caller);
            if (tenure == null) {
                return null;
            }
            grant = new Grant(id, subject, tenure, true);
            account.countGrant();
        } catch (OutOfMemoryError full) {
            return null;
        }
        // A visitor that finds this grant finds it held, so the tenure needs no second look. No call may follow.
        return type.replace(subject, found, grant) ? grant : null;
    }

    @ForceInline
    private static @Nullable Tenure first(Family family, Thread caller) {
        Tenure usual = Family.claimQuickly(family.unclaimed, caller);
        return usual != null ? usual : family.unclaimed.pool.claim(caller);
    }

    private static @Nullable Tenure next(Grant ended, Thread caller) {
        Tenure tenure = ended.tenure;
        if (tenure == null) {
            return null;
        }
        boolean undisturbed = tenure.isFenced(); // else a visitor is at work, perhaps on this object
        tenure.resign();
        return undisturbed && !ended.wanted ? tenure.pool.request(caller) : null;
    }

    /** For a thread that holds the real monitor of an ordinary object. */
    @ForceInline
    static void countEntry(BiasedClass type, Object subject) {
        if (!Admission.isOpen()) {
            return;
        }
        int tag = (int) Threads.currentId() << LENGTH_BITS;
        int before = type.streak(subject) ^ tag;
        int length = (before & ~LONGEST) != 0 ? 1 : before == LONGEST ? LONGEST / 2 + 1 : before + 1;
        type.setStreak(subject, tag | length);
        if (length % Streaks.step() == 0) {
            completeStreak(type, subject, length);
        }
    }

    @DontInline
    @Hidden
    private static void completeStreak(BiasedClass type, Object subject, int length) {
        Thread caller = Thread.currentThread();
        long id = Threads.idOf(caller);
        if (!Admission.admits(caller, id)) {
            return;
        }
        try {
            BiasedClass account = type.accountOf(subject);
            Tenure earned = account.family().earn(caller, length);
            if (earned != null) {
                type.setStreak(subject, 0);
                type.write(subject, new Grant(id, subject, earned, false));
                account.countGrant();
            }
        } catch (OutOfMemoryError full) {
            // The object works without a bias.
        }
    }
}
