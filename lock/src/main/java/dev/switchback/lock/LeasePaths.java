package dev.switchback.lock;

import static dev.switchback.lock.Lease.NONE;
import static dev.switchback.lock.Lease.UNUSED;

import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The paths of a {@link BiasedReentrantLock} other than its bias owner's. */
@SuppressWarnings("serial")
final class LeasePaths extends OutOfLine {
    /*
     * A thread holds the lock if it has holds in the current lease, or if it has the inherited lock and the lease is NONE.
     *
     *   first use:     CAS the lease from UNUSED to one with a hold, or to NONE
     *   owner enters:  holds <- 1;  light fence;  if the tenure is active: done
     *                  if CAS the lease to one of its next tenure (a renewal): done
     *                  take the inherited lock, for as long as the lease is its own;  lease <- NONE
     *   owner leaves:  holds <- 0;  light fence;  if the tenure has ended: full fence, wake the waiters
     *   visitor:       end the tenure;  heavy fence;  wait in the LeaseQueue until holds = 0
     *                  take the inherited lock;  if holds = 0 and CAS the lease to NONE: done
     *                  give the inherited lock up, and start again
     *   streak:        the holder of the inherited lock installs a lease with its hold, and gives that lock up
     *
     * The fences make sure that the owner sees the end or the visitor sees the hold. An owner that sees the end keeps its
     * announcement up until it has the lock or another thread has, or tryLock could fail for both.
     *
     * Nobody waits for the owner while holding the inherited lock, since the owner needs that to await a condition. So
     * while there is a lease, the inherited lock is held only for a decision, which an attempt waits for. A lease changes
     * only in an acquisition or an await, so an attempt that sees it change has overlapped a holder.
     */

    private static final long NAP_NANOS = 1_000_000;

    private LeasePaths() {}

    // Threads that have no bias.

    static boolean tryLock(BiasedReentrantLock lock) {
        while (true) {
            Lease found = lock.lease;
            if (found == UNUSED) {
                if (claim(lock)) {
                    return true;
                }
            } else if (found != NONE && !found.isVacated()) {
                return false;
            } else if (lock.tryLockInherited()) {
                return lock.admit();
            } else if (found == NONE || lock.lease != found) {
                return false;
            } else {
                letVisitorDecide();
            }
        }
    }

    static void lock(BiasedReentrantLock lock) {
        if (lock.lease == UNUSED && claim(lock)) {
            return;
        }
        do {
            if (mustWait(lock)) {
                waitOut(lock);
            }
            lock.lockInherited();
        } while (!lock.admit());
    }

    static void lockInterruptibly(BiasedReentrantLock lock) throws InterruptedException {
        if (lock.lease == UNUSED && claim(lock)) {
            return;
        }
        do {
            if (mustWait(lock)) {
                lock.queue().acquireSharedInterruptibly(0);
            }
            lock.lockInheritedInterruptibly();
        } while (!lock.admit());
    }

    static boolean tryLock(BiasedReentrantLock lock, long nanos) throws InterruptedException {
        if (lock.isFair()) {
            return lock.tryLockInherited(nanos);
        }
        if (tryLock(lock)) {
            return true;
        }
        long start = System.nanoTime();
        for (long left = nanos; left > 0; left = nanos - (System.nanoTime() - start)) {
            if (mustWait(lock)) {
                if (!lock.queue().tryAcquireSharedNanos(0, left)) {
                    return false;
                }
            } else if (!lock.tryLockInherited(left)) {
                return false;
            } else if (lock.admit()) {
                return true;
            }
        }
        return nanos > 0 && tryLock(lock);
    }

    private static boolean mustWait(BiasedReentrantLock lock) {
        Lease found = lock.lease;
        return found != NONE && !found.isVacated();
    }

    private static void waitOut(BiasedReentrantLock lock) {
        try {
            lock.queue().acquireShared(0);
        } catch (OutOfMemoryError full) { // no room for the queue, or for a place in it
            boolean interrupted = Thread.interrupted();
            LockSupport.parkNanos(lock, NAP_NANOS);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns whether the caller has the lock. In any case the lock is no longer unused. */
    private static boolean claim(BiasedReentrantLock lock) {
        Thread caller = Thread.currentThread();
        Tenure unclaimed = lock.family.unclaimed;
        Tenure tenure = Family.claimQuickly(unclaimed, caller);
        Lease claimed = tryNewLease(tenure != null ? tenure : unclaimed.pool.claim(caller));
        return lock.replaceLease(UNUSED, claimed) && claimed != NONE; // a visitor sees the hold with the lease
    }

    /** Returns a lease with one hold, or NONE. */
    private static Lease tryNewLease(@Nullable Tenure tenure) {
        try {
            return tenure == null ? NONE : new Lease(tenure, 1);
        } catch (OutOfMemoryError full) {
            return NONE;
        }
    }

    /** Ends a lease for the holder of the inherited lock, or gives that up. */
    static boolean takeOver(BiasedReentrantLock lock, Lease found) {
        boolean taken = false;
        try {
            taken = found.isVacated() && lock.replaceLease(found, NONE);
            lock.streak = 0;
            return taken;
        } finally {
            if (!taken) {
                lock.unlockInherited();
            }
        }
    }

    static void completeStreak(BiasedReentrantLock lock, int streak) {
        if (lock.inheritedHolds() != 1) {
            lock.streak--; // the next acquisition completes it
            return;
        }
        if (lock.awaiting != 0 || lock.isFair() || lock.hasQueuedThreads() || lock.isWaitedOut()) {
            return;
        }
        Lease earned = tryNewLease(lock.family.earn(Thread.currentThread(), streak));
        if (earned != NONE) {
            lock.lease = earned;
            try {
                lock.unlockInherited();
            } catch (VirtualMachineError error) {
                if (lock.inheritedHolds() != 0) {
                    lock.lease = NONE;
                    wake(lock);
                }
            }
        }
    }

    // Owners.

    /** The owner has announced one hold, and its tenure has ended. Returns whether it has the lock. */
    static boolean arriveLate(BiasedReentrantLock lock, Lease own) {
        Tenure ended = own.tenure;
        boolean undisturbed = ended.isFenced(); // else a visitor is at work, perhaps on this lock
        ended.resign();
        boolean renews = undisturbed && lock.lease == own && !lock.isWaitedOut();
        Lease renewed = tryNewLease(renews ? ended.pool.request(Thread.currentThread()) : null);
        boolean taken = renewed != NONE ? lock.replaceLease(own, renewed) : unbias(lock, own);
        try {
            wake(lock); // a waiter may sleep behind a lease that is no longer the lock's
        } catch (VirtualMachineError error) {
            own.tenure.phase = Tenure.FENCED;
            renewed.tenure.phase = Tenure.FENCED; // so that it tries again as it leaves
        }
        return taken;
    }

    /** Takes the inherited lock in place of a lease, unless a visitor ends that first. */
    private static boolean unbias(BiasedReentrantLock lock, Lease own) {
        while (lock.lease == own) {
            if (!lock.tryLockInherited()) {
                letVisitorDecide();
            } else if (lock.lease == own) {
                lock.streak = 0;
                lock.lease = NONE;
                return true;
            } else {
                return lock.admit();
            }
        }
        return false;
    }

    /** For an owner that has left after the end of its tenure. */
    static void leaveLate(BiasedReentrantLock lock, Tenure ended) {
        ended.resign();
        wake(lock);
    }

    static void wake(BiasedReentrantLock lock) {
        VarHandle.fullFence(); // precedes the look at the queue
        LeaseQueue queue = lock.queue;
        if (queue != null) {
            queue.releaseShared(0);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // the wait is for a heavy fence at most
    private static void letVisitorDecide() {
        Thread.yield();
    }

    // Conditions.

    /** Moves the caller's holds to the inherited lock, and counts it in. A caller without any is the JDK's to refuse. */
    static void beginAwait(BiasedReentrantLock lock) {
        int holds = lock.biasedHolds();
        if (holds != 0) {
            moveHolds(lock, holds);
            wake(lock);
        }
        if (lock.inheritedHolds() != 0) {
            lock.awaiting++;
        }
    }

    private static void moveHolds(BiasedReentrantLock lock, int holds) {
        try {
            for (int moved = 0; moved < holds; moved++) {
                lock.lockInherited();
            }
            lock.lease = NONE;
        } catch (VirtualMachineError error) {
            while (lock.inheritedHolds() != 0) {
                lock.unlockInherited();
            }
            throw error;
        }
    }

    static void endAwait(BiasedReentrantLock lock) {
        if (lock.inheritedHolds() != 0) {
            lock.awaiting--;
        }
    }

    /**
     * Loads, initializes and links all that the lock's operations use. That takes memory and stack, which a later caller
     * may not have, and a class whose initializer fails is broken for good.
     */
    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void link() {
        Family family = new Family();
        BiasedReentrantLock scratch = new BiasedReentrantLock(false, family);
        scratch.lock();
        scratch.unlock();
        Tenure tenure = family.demand(Thread.currentThread());
        scratch.lease = new Lease(tenure, 0);
        scratch.lock();
        scratch.lock();
        scratch.unlock();
        tenure.resign();
        scratch.unlock();
        waitOut(scratch);
        lock(scratch);
        scratch.unlock();
        scratch.lock();
        scratch.unlock();
        family.linkRevocation();
        LockSupport.parkNanos(scratch, 0);
    }
}
