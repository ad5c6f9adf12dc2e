package dev.switchback.lock;

import static dev.switchback.lock.BiasedLock.COUNT;
import static dev.switchback.lock.BiasedLock.STATE;
import static dev.switchback.lock.Grant.HOLDS;
import static dev.switchback.lock.Grant.TENURE;

import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import org.jspecify.annotations.Nullable;

/** Every way in which a {@link BiasedLock} gains, changes or loses a bias. */
@SuppressWarnings("serial")
final class Transitions extends OutOfLine {
    /*
     * One field, `state`, says who has the lock:
     *
     *   family.unclaimed   nobody has used it
     *   null, a Thread     an ordinary lock, free or held; it is taken by compare-and-set
     *   a Tenure           biased, and the hold count is in the lock itself
     *   a Grant            biased, and the hold count is in that grant
     *
     *   first use:     CAS state from unclaimed to the caller's tenure, then go on as the owner
     *   owner enters:  holds <- 1;  light fence;  if the tenure is active: done
     *                  if CAS state to its next tenure (a renewal), or to itself: done
     *                  holds <- 0;  go on as any other thread
     *   owner leaves:  holds <- 0;  light fence;  if the tenure has ended: full fence, wake a waiter
     *   visitor:       end the tenure;  heavy fence, unless one has completed since
     *                  if holds = 0 and CAS state to itself: done
     *   streak:        an ordinary holder moves its count to a grant, and sets state to its tenure or that grant
     *
     * The fences make sure that the owner sees the end or the visitor sees the hold. If both do, the visitor fails and the
     * owner's CAS wins; it must try, or tryLock could fail for both. Each CAS of a biased state is an acquisition, so a
     * thread whose CAS fails has overlapped a holder. A state leaves a tenure only once that has ended, and an ended
     * tenure is not granted again, so a slow CAS cannot meet the same value twice.
     *
     * No thread parks behind an active tenure, whose owner would not wake it. A waiter looks at `state` after it has
     * queued, and whoever grants or renews looks at the queue after it has set `state`, so one of them ends the tenure. A
     * signal queues a thread that does not look, so the signaller ends it.
     *
     * Any call can overflow the stack, and the reserved zone that guards ReentrantLock is closed to libraries. So where a
     * change takes several steps, a handler finishes or undoes it by assigning the fields directly, which needs no stack.
     * That is the only reason why the fields are volatile.
     */

    private Transitions() {}

    // Threads that have no bias.

    /** Takes one hold for a thread that has just lost a claim or a bias. */
    static boolean tryAgain(BiasedLock lock) {
        return lock.tryLock();
    }

    /** Takes one hold of a lock that is not a free ordinary one, for a thread that no grant serves. */
    static boolean enter(BiasedLock lock, Object found, Thread caller) {
        Tenure claim = Family.claimQuickly(found, caller);
        if (claim != null && WarmUp.isOver()) {
            return claim(lock, found, claim);
        }
        if (found instanceof Thread) {
            return found == caller && reenter(lock);
        }

        Family family = lock.family();
        if (found != family.unclaimed) {
            return visit(lock, found, caller, 1);
        }
        WarmUp.rehearseVisit(family);
        claim = family.unclaimed.pool.claim(caller);
        return claim == null ? takeUnclaimed(lock, family, caller) : claim(lock, found, claim);
    }

    private static boolean claim(BiasedLock lock, Object unclaimed, Tenure claim) {
        if (!STATE.compareAndSet(lock, unclaimed, claim)) {
            return tryAgain(lock);
        }
        try {
            TENURE.setPlain(lock, claim);
        } catch (VirtualMachineError error) {
            lock.tenure = claim;
        }
        countGrant(lock);
        return lock.arrive(lock, claim);
    }

    private static boolean takeUnclaimed(BiasedLock lock, Family family, Thread caller) {
        int tag = OrdinaryCount.tagOf(caller);
        if (!STATE.compareAndSet(lock, family.unclaimed, caller)) {
            return tryAgain(lock);
        }
        try {
            TENURE.setPlain(lock, family.vacant);
            COUNT.setPlain(lock, OrdinaryCount.afterAcquisition(OrdinaryCount.NONE, tag));
        } catch (VirtualMachineError error) {
            lock.tenure = family.vacant;
        }
        return true;
    }

    private static boolean reenter(BiasedLock lock) {
        int count = COUNT.getPlain(lock);
        COUNT.setPlain(lock, OrdinaryCount.withHolds(count, OrdinaryCount.oneMore(OrdinaryCount.holds(count))));
        return true;
    }

    /** Ends the bias that was found, and takes the lock as an ordinary one unless another thread has it. */
    static boolean visit(BiasedLock lock, Object found, Thread caller, int holds) {
        Grant grant = lock.grantOf(found);
        long fenceNanos = BiasedLock.tenureOf(found).revoke();
        countRevocation(lock, found, fenceNanos);
        return HOLDS.getVolatile(grant) == 0 && takeOver(lock, found, caller, holds);
    }

    /** Makes the caller the ordinary holder, if the state is still as it was found. */
    static boolean takeOver(BiasedLock lock, @Nullable Object found, Thread caller, int holds) {
        int count = OrdinaryCount.withHolds(OrdinaryCount.NONE, holds);
        if (!STATE.compareAndSet(lock, found, caller)) {
            return false;
        }
        try {
            COUNT.setPlain(lock, count);
        } catch (VirtualMachineError error) {
            lock.count = count;
        }
        return true;
    }

    /** Biases the lock to its ordinary holder, which has one hold, if the streak has earned that. */
    static void completeStreak(BiasedLock lock, Thread caller, int streak) {
        Tenure earned = lock.hasQueuedThreads() ? null : lock.family().earn(caller, streak);
        if (earned == null) {
            return;
        }
        Tenure former = TENURE.getAcquire(lock); // pairs with the release in vacate
        boolean reusable = former != null
                && former != lock.family().unclaimed
                && (former.refersTo(caller) || !former.isOwnerAlive());
        Object next = reusable ? earned : new Grant(earned, 1);
        try {
            if (reusable) {
                HOLDS.setPlain(lock, 1);
                TENURE.setPlain(lock, earned);
            }
            STATE.setVolatile(lock, next); // precedes the look at the queue
        } catch (VirtualMachineError error) {
            if (reusable) {
                lock.holds = 1;
                lock.tenure = earned;
            }
            lock.state = next;
        }
        try {
            finishGrant(lock, earned);
        } catch (VirtualMachineError error) {
            earned.phase = Tenure.FENCED;
        }
    }

    private static void finishGrant(BiasedLock lock, Tenure granted) {
        countGrant(lock);
        if (lock.hasQueuedThreads()) {
            granted.resign();
        }
    }

    // Owners whose tenure has ended.

    /** The owner has announced one hold. Returns whether it has that hold; if not, the grant is no longer its own. */
    static boolean arriveLate(BiasedLock lock, Grant grant, Tenure ended) {
        Thread caller = Environment.currentThread();
        Object own = grant == lock ? ended : grant;
        boolean undisturbed = ended.isFenced(); // else a visitor is at work, perhaps on this lock
        ended.resign();
        if (STATE.getAcquire(lock) == own) {
            countRevocation(lock, own, Tenure.NO_FENCE);
            Tenure next = undisturbed && !lock.hasQueuedThreads() ? ended.pool.request(caller) : null;
            Object renewed = next == null || grant == lock ? next : tryNewGrant(next);
            if ((next == null || renewed == null)
                    ? unbias(lock, grant, own, caller, 1)
                    : renew(lock, own, renewed, next)) {
                return true;
            }
        }
        vacate(lock, grant, ended.pool.family.vacant);
        Synchronizer queue = lock.existingSynchronizer();
        if (queue != null) { // a waiter may have taken the announcement for a hold
            Environment.fullFence();
            queue.wakeFirstWaiter();
        }
        return false;
    }

    private static @Nullable Grant tryNewGrant(Tenure tenure) {
        try {
            return new Grant(tenure, 1);
        } catch (OutOfMemoryError full) {
            return null;
        }
    }

    private static boolean renew(BiasedLock lock, Object own, Object renewed, Tenure next) {
        if (!STATE.compareAndSet(lock, own, renewed)) { // precedes the look at the queue
            return false;
        }
        try {
            if (renewed == next) {
                TENURE.setPlain(lock, next);
            }
            finishGrant(lock, next);
        } catch (VirtualMachineError error) {
            if (renewed == next) {
                lock.tenure = next;
            }
            next.phase = Tenure.FENCED;
        }
        return true;
    }

    /** Makes an owner that is inside the ordinary holder, unless a visitor has taken the lock. */
    private static boolean unbias(BiasedLock lock, Grant grant, Object own, Thread caller, int holds) {
        Tenure vacant = lock.family().vacant;
        if (!takeOver(lock, own, caller, holds)) {
            return false;
        }
        try {
            vacate(lock, grant, vacant);
        } catch (VirtualMachineError error) {
            if (grant == lock) {
                lock.holds = 0;
                lock.tenure = vacant;
            }
        }
        return true;
    }

    /** A former owner's last writes to its grant. After them, the lock's own count can serve another. */
    private static void vacate(BiasedLock lock, Grant grant, Tenure vacant) {
        HOLDS.setRelease(grant, 0);
        if (grant == lock) {
            TENURE.setRelease(lock, vacant);
        }
    }

    /** The owner has given up its last hold. The bias stays for it to renew, or for a visitor to take. */
    static void leaveLate(Grant grant, Tenure ended) {
        HOLDS.setVolatile(grant, 0); // precedes the look at the queue
        ended.resign();
    }

    // Conditions.

    /** Ends the holder's bias, if it has one, so that it will wake a waiter when it leaves. */
    static void surrender(BiasedLock lock) {
        Object state = STATE.getAcquire(lock);
        if (state != null && !(state instanceof Thread)) {
            BiasedLock.tenureOf(state).resign();
            countRevocation(lock, state, Tenure.NO_FENCE);
        }
    }

    /** Makes the holder an ordinary one. */
    static void unbias(BiasedLock lock, int holds) {
        surrender(lock);
        Object state = STATE.getAcquire(lock);
        if (state != null && !(state instanceof Thread)) {
            unbias(lock, lock.grantOf(state), state, Environment.currentThread(), holds);
        }
    }

    // Statistics.

    private static void countGrant(BiasedLock lock) {
        BiasStatistics counts = statisticsOf(lock);
        if (counts != null) {
            counts.countGrant();
        }
    }

    private static void countRevocation(BiasedLock lock, Object ended, long fenceNanos) {
        BiasStatistics counts = statisticsOf(lock);
        if (counts != null) {
            counts.countRevocation(ended);
            if (fenceNanos != Tenure.NO_FENCE) {
                counts.countHeavyFence(fenceNanos);
            }
        }
    }

    private static @Nullable BiasStatistics statisticsOf(BiasedLock lock) {
        Synchronizer synchronizer = lock.existingSynchronizer();
        return synchronizer == null ? null : synchronizer.statistics;
    }
}
