package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.DontInline;
import dev.switchback.agent.internals.Hidden;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import java.security.PrivilegedAction;
import org.jspecify.annotations.Nullable;

/** How a thread that holds an object's real monitor ends another thread's bias on it. */
final class Visits {
    /** Most frames end sooner than a thread could go to sleep. */
    private static final int SPINS = 512;

    private Visits() {}

    /** Returns once the caller may go on. It keeps a pending interrupt, and does not throw it. */
    @Hidden
    static void settle(BiasedClass type, Object subject) {
        Grant found = type.read(subject);
        Tenure tenure = found == null ? null : found.tenure;
        boolean own = found != null && found.owner == Threads.currentId() && found.subject == subject;
        if (!own || tenure == null || !tenure.isActive()) {
            settleSlowly(type, subject);
        }
    }

    @DontInline
    @Hidden
    private static void settleSlowly(BiasedClass type, Object subject) {
        Grant frame = blockingFrame(type, subject);
        if (frame == null) {
            return;
        }
        Visit visit = Visit.begin();
        try {
            while (frame != null) {
                visit.pause(subject, frame, type.read(subject));
                frame = blockingFrame(type, subject);
            }
        } finally {
            visit.end();
        }
    }

    /** Ends what bias it can. Returns the grant of another thread that is inside, or null if the caller may go on. */
    @Hidden
    private static @Nullable Grant blockingFrame(BiasedClass type, Object subject) {
        long caller = Threads.currentId();
        while (true) {
            Grant found = type.read(subject);
            if (found != null && !Grant.meansUnused(found, subject)) {
                if (found instanceof WaitedOn waited) {
                    return waited.admits(caller) ? null : waited.frame;
                }
                Tenure tenure = found.tenure;
                if (tenure == null) {
                    return null;
                }
                if (found.owner != caller) {
                    if (!revoke(type.accountOf(subject), found, tenure)) {
                        return found;
                    }
                } else if (found.held || tenure.isActive()) {
                    return null;
                } else {
                    tenure.resign();
                }
            }
            if (type.replace(subject, found, Grant.ORDINARY)) { // fails after a claim or a renewal
                return null;
            }
        }
    }

    /** Returns whether the owner is outside, and can come back only by a renewal or through the real monitor. */
    @Hidden
    private static boolean revoke(BiasedClass account, Grant grant, Tenure tenure) {
        if (!grant.wanted) {
            grant.wanted = true;
            account.countRevocation();
        }
        if (!tenure.isFenced()) {
            long fenceNanos = Privileges.areChecked() ? Privileges.run(new Revocation(tenure)) : tenure.revoke();
            if (fenceNanos != Tenure.NO_FENCE) {
                account.countHeavyFence(fenceNanos);
            }
        }
        for (int spins = Environment.setting("lock.spins", SPINS); spins > 0 && grant.held; spins--) {
            Thread.onSpinWait();
        }
        return !grant.held;
    }

    /** A security manager would refuse the program's code a safepoint. */
    private record Revocation(Tenure tenure) implements PrivilegedAction<Long> {
        @Override
        public Long run() {
            return tenure.revoke();
        }
    }
}
