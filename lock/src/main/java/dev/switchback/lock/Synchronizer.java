package dev.switchback.lock;

import static dev.switchback.lock.BiasedLock.GRANT;
import static dev.switchback.lock.Grant.ACTIVE;
import static dev.switchback.lock.Grant.FENCED;
import static dev.switchback.lock.Grant.HOLDS;
import static dev.switchback.lock.Grant.PHASE;
import static dev.switchback.lock.Grant.REVOKED;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.bias.BiasPolicy;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The state of a {@link BiasedLock}, and every change to it but the owner's, which are in {@link Grant}. */
final class Synchronizer extends HolderSynchronizer {
    /*
     * Unbiased, this is a non-fair ReentrantLock: `word` is the hold count, taken by compare-and-set, and those who
     * fail wait in the inherited queue. A holder that completes a streak sets `word` to BIASED, which keeps that way
     * closed, and moves its count into a new Grant. From then on:
     *
     *   owner enters:  holds <- 1;  light fence;  if phase is ACTIVE, or it inherits: done;  else leave
     *   owner leaves:  holds <- 0;  light fence;  if phase is not ACTIVE, and it inherits: release
     *   visitor:       phase <- REVOKED;  heavy fence;  phase <- FENCED;  if holds = 0 and it inherits: done
     *
     * To inherit is to swing the lock's `grant` to null, which one thread can do, and so to own the word. The fences
     * make sure that the owner sees the phase or the visitor sees the hold. If both do, the visitor fails and the owner
     * inherits; it must try, or tryLock could fail for both.
     *
     * No thread parks behind an ACTIVE grant, whose owner would not wake it. A waiter looks at `grant` after it has
     * queued, and a granter looks at the queue after it has set `grant`, so one of them revokes. A signal queues a
     * thread that does not look, so the signaller revokes for it.
     *
     * Any call can overflow the stack, and the reserved zone that guards ReentrantLock is closed to libraries. So where
     * a change takes several steps, a handler finishes or undoes it by assigning the fields directly, which needs no
     * stack. That is the only reason why the fields are volatile, and why `word` is not the queue's own state.
     */

    private static final long serialVersionUID = 1L;

    private static final int FREE = 0;
    private static final int BIASED = -1;

    /** The argument of a release that gives up nothing, and only wakes the first waiter. */
    private static final int WAKE = 0;

    /** How long a visitor waits for a busy owner to answer, before it pays for a heavy fence: about 3 microseconds. */
    private static final int SPINS = 128;

    /** A thread is remembered only after the first 1/32 of a streak, so that few locks keep an ended thread alive. */
    private static final int ANONYMOUS_SHIFT = 5;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final IntRegister<Synchronizer> WORD = IntRegister.of(LOOKUP, Synchronizer.class, "word");
    private static final IntRegister<Synchronizer> STREAK = IntRegister.of(LOOKUP, Synchronizer.class, "streak");
    private static final RefRegister<Synchronizer, Thread> CANDIDATE =
            RefRegister.of(LOOKUP, Synchronizer.class, "candidate");

    static {
        // A class whose initializer overflows the stack is broken for good, so none is left to a lock operation.
        try {
            LOOKUP.ensureInitialized(Grant.class);
            LOOKUP.ensureInitialized(BiasPolicy.class);
            LOOKUP.ensureInitialized(AsymmetricFence.class);
        } catch (IllegalAccessException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private final BiasedLock lock;

    /**
     * FREE, BIASED, or the ordinary holder's count. While it is positive the holder is that thread or, for a moment,
     * null. While it is BIASED the holder is the owner, for the JVM's tools only: they follow it from a parked waiter,
     * and nobody parks unless the owner holds the lock.
     */
    @SuppressWarnings("unused") // read through WORD
    private transient volatile int word;

    /** Ordinary acquisitions since the last change of hands that was noticed. Guarded by the lock. */
    @SuppressWarnings("unused") // through STREAK
    private transient int streak;

    /** The thread that is on a streak, if any. Guarded by the lock. */
    @SuppressWarnings("unused") // through CANDIDATE
    private transient @Nullable Thread candidate;

    private transient volatile @Nullable BiasStatistics statistics;

    Synchronizer(BiasedLock lock, boolean biased) {
        AsymmetricFence.backend(); // complains now if the back end is misnamed
        this.lock = lock;
        if (biased) {
            Thread caller = Environment.currentThread();
            setHolder(caller);
            WORD.setPlain(this, BIASED);
            GRANT.setRelease(lock, new Grant(caller, 0));
        }
    }

    /** Takes one hold for a caller that has found no grant, or another thread's. */
    boolean tryEnter(@Nullable Grant found, Thread caller) {
        return (found == null && takeFree(caller, 1)) || enterOccupied(found, caller);
    }

    private boolean enterOccupied(@Nullable Grant found, Thread caller) {
        return found == null ? reenter(caller) : visit(found, caller, 1);
    }

    void wakeFirstWaiter() {
        release(WAKE);
    }

    @Override
    protected boolean tryAcquire(int holds) {
        Thread caller = Environment.currentThread();
        Grant current = GRANT.getVolatile(lock); // follows the queueing; pairs with the write in bias
        return current == null ? takeIfFree(caller, holds) : visit(current, caller, holds);
    }

    @Override
    protected boolean tryRelease(int holds) {
        if (holds == WAKE) {
            return true;
        }
        int held = ordinaryHolds(Environment.currentThread());
        if (held == 0) {
            throw notHeld();
        }
        if (held != holds) {
            WORD.setOpaque(this, held - holds);
            return false;
        }
        setHolder(null);
        try {
            WORD.setVolatile(this, FREE); // precedes the look at the queue
        } catch (VirtualMachineError error) {
            word = FREE;
        }
        return true;
    }

    // The ordinary lock.

    private boolean takeIfFree(Thread caller, int holds) {
        return WORD.getVolatile(this) == FREE && takeFree(caller, holds);
    }

    private boolean takeFree(Thread caller, int holds) {
        if (!WORD.compareAndSet(this, FREE, holds)) {
            return false;
        }
        try {
            setHolder(caller);
        } catch (VirtualMachineError error) {
            word = FREE;
            wakeFirstWaiter();
            throw error;
        }
        try {
            countAcquisition(caller, holds);
        } catch (VirtualMachineError error) {
            return true; // the lock is taken, and it works without a bias
        }
        return true;
    }

    private boolean reenter(Thread caller) {
        int holds = ordinaryHolds(caller);
        if (holds == 0) {
            return false;
        }
        WORD.setOpaque(this, oneMore(holds));
        return true;
    }

    /** The word comes first: an heir writes it last, so a former owner never takes itself for the holder. */
    private int ordinaryHolds(Thread caller) {
        int holds = WORD.getAcquire(this);
        return holds > 0 && getHolder() == caller ? holds : 0;
    }

    static int oneMore(int holds) {
        if (holds == Integer.MAX_VALUE) {
            throw new Error("Maximum lock count exceeded");
        }
        return holds + 1;
    }

    // Granting.

    /** Inlined into every caller of the lock, so all that is rare is left to one call. */
    private void countAcquisition(Thread caller, int holds) {
        int required = BiasPolicy.streak();
        Thread known = CANDIDATE.getPlain(this);
        int length = STREAK.getPlain(this) + 1;
        if (known == caller ? length < required : (known == null && length <= required >> ANONYMOUS_SHIFT)) {
            STREAK.setPlain(this, length);
        } else {
            passMilestone(caller, holds, known, length, required);
        }
    }

    /** The streak is broken, is complete, or has become long enough to remember its thread. */
    private void passMilestone(Thread caller, int holds, @Nullable Thread known, int length, int required) {
        if (known == null && length < required) {
            CANDIDATE.setPlain(this, caller);
            STREAK.setPlain(this, length);
            Rehearsal.holdOnce();
            return;
        }
        if (length > 1) {
            CANDIDATE.setPlain(this, null);
            STREAK.setPlain(this, 0);
        }
        if ((known == null || known == caller) && !hasQueuedThreads() && BiasPolicy.admitsGrant()) {
            bias(caller, holds);
        }
    }

    private void bias(Thread caller, int holds) {
        Grant fresh = new Grant(caller, holds);
        WORD.setOpaque(this, BIASED);
        try {
            GRANT.setVolatile(lock, fresh); // precedes the look at the queue; pairs with the read in tryAcquire
            BiasStatistics counts = statistics;
            if (counts != null) {
                counts.countGrant();
            }
            if (hasQueuedThreads()) {
                surrender(fresh);
            }
        } catch (VirtualMachineError error) {
            fresh.phase = FENCED;
            lock.grant = fresh;
        }
    }

    /** Revokes the caller's own bias while it holds the lock, so that it will wake a waiter when it leaves. */
    private void surrender(Grant current) {
        revoke(current);
        PHASE.setVolatile(current, FENCED);
    }

    // Visitors.

    private boolean visit(Grant current, Thread caller, int holds) {
        if (PHASE.getAcquire(current) != FENCED) {
            revoke(current);
            if (!awaitFence(current)) {
                return takeIfFree(caller, holds);
            }
        }
        return (HOLDS.getVolatile(current) == 0 && inherit(current, caller, holds)) || takeIfFree(caller, holds);
    }

    private void revoke(Grant current) {
        BiasStatistics counts = statistics;
        if (PHASE.compareAndSet(current, ACTIVE, REVOKED) && counts != null) {
            counts.countRevocation();
        }
    }

    /** Returns true once the grant is FENCED, or false if another thread has inherited meanwhile. */
    private boolean awaitFence(Grant revoked) {
        if (Environment.isAlive(revoked.owner)) {
            for (int spins = Environment.setting("lock.spins", SPINS); spins > 0; spins--) {
                if (GRANT.getAcquire(lock) != revoked) {
                    return false;
                }
                if (PHASE.getAcquire(revoked) == FENCED) {
                    return true;
                }
                Thread.onSpinWait();
            }
            heavyFence(revoked.owner); // pairs with the light fences in Grant
        }
        PHASE.setVolatile(revoked, FENCED);
        return true;
    }

    private void heavyFence(Thread owner) {
        BiasStatistics counts = statistics;
        if (counts == null) {
            AsymmetricFence.heavy(owner);
        } else {
            long start = Environment.nanoTime();
            AsymmetricFence.heavy(owner);
            counts.countHeavyFence(Environment.nanoTime() - start);
        }
    }

    /** Ends the grant and makes the caller the ordinary holder, unless another thread has done so. */
    boolean inherit(Grant ending, Thread caller, int holds) {
        if (!GRANT.compareAndSet(lock, ending, null)) {
            return false;
        }
        try {
            setHolder(caller);
            WORD.setRelease(this, holds);
        } catch (VirtualMachineError error) {
            lock.grant = ending;
            wakeFirstWaiter();
            throw error;
        }
        return true;
    }

    /** Ends a revoked grant that its owner has left, and frees the lock, unless another thread has inherited. */
    void dissolve(Grant ending) {
        if (!GRANT.compareAndSet(lock, ending, null)) {
            return;
        }
        try {
            setHolder(null); // or the JVM would blame the owner for those who are still parked
            WORD.setVolatile(this, FREE); // precedes the look at the queue
        } catch (VirtualMachineError error) {
            lock.grant = ending;
            throw error;
        }
        wakeFirstWaiter();
    }

    // Conditions.

    /** Makes the caller an ordinary holder, and puts its count where a condition looks for it. */
    void prepareToAwait() {
        int holds = holdCount();
        if (holds == 0) {
            return; // the condition chooses the exception
        }
        Grant current = GRANT.getAcquire(lock);
        if (current != null) {
            surrender(current);
            inherit(current, current.owner, holds);
        }
        setState(holds);
    }

    /** Makes sure that the holder will wake the threads that it is about to signal. */
    void prepareToSignal(ConditionObject condition) {
        if (holdCount() == 0) {
            throw notHeld();
        }
        Grant current = GRANT.getAcquire(lock);
        if (current != null && hasWaiters(condition)) {
            surrender(current);
        }
    }

    // Queries. None of them revokes.

    int holdCount() {
        Grant current = GRANT.getAcquire(lock);
        return current == null ? ordinaryHolds(Environment.currentThread()) : current.holdsOfCaller();
    }

    @Override
    protected boolean isHeldExclusively() {
        return holdCount() != 0;
    }

    boolean isLocked() {
        Grant current = GRANT.getAcquire(lock);
        return current == null ? WORD.getVolatile(this) != FREE : HOLDS.getVolatile(current) != 0;
    }

    @Nullable
    Thread lockedBy() {
        Grant current = GRANT.getAcquire(lock);
        if (current == null) {
            return WORD.getVolatile(this) > 0 ? getHolder() : null;
        }
        return HOLDS.getVolatile(current) != 0 ? current.owner : null;
    }

    @Nullable
    Thread biasedTo() {
        Grant current = GRANT.getAcquire(lock);
        return current != null && PHASE.getAcquire(current) == ACTIVE ? current.owner : null;
    }

    synchronized BiasStatistics statistics() {
        BiasStatistics counts = statistics;
        if (counts == null) {
            counts = new BiasStatistics();
            statistics = counts;
        }
        return counts;
    }

    static IllegalMonitorStateException notHeld() {
        return new IllegalMonitorStateException("the current thread does not hold this lock");
    }
}
