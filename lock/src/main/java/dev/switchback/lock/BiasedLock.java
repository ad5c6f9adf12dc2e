package dev.switchback.lock;

import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock that costs its usual thread no atomic instruction and, on x86, no fence. It has the contract of a non-fair
 * {@link ReentrantLock}, and is used in the same way:
 *
 * <pre>{@code
 * private final Lock lock = new BiasedLock();
 *
 * void write(int b) {
 *     lock.lock();
 *     try {
 *         buffer[count++] = (byte) b;
 *     } finally {
 *         lock.unlock();
 *     }
 * }
 * }</pre>
 *
 * <p><b>Bias.</b> The first thread that acquires a lock <em>claims</em> it, and the lock is then <em>biased</em> to that
 * thread. The next other thread that tries to acquire it <em>revokes</em> the bias, for all of the owner's locks of
 * that {@linkplain #forClass family} at once; the owner gets back each one that nobody took. Unless the owner answers at
 * once or has ended, a revocation takes a heavy fence: a system call, or a safepoint that pauses other threads. So any
 * acquisition, a {@code tryLock} too, can take that long. While revocations take more than a few percent of the time, a
 * family's locks are not claimed and work like a {@code ReentrantLock}. A lock that has changed hands is biased again
 * after a streak of acquisitions by one thread. Queries never revoke, and a bias keeps no thread alive.
 *
 * <p><b>Memory effects.</b> An unlock happens before every later successful acquisition. As the {@link Lock} contract
 * allows, neither is a full fence: an unlock is a release, and an acquisition an acquire.
 *
 * <p><b>Progress.</b> Waiting threads park, in no promised order, and a waiting virtual thread leaves its carrier. A
 * free lock can be acquired whatever its bias owner is doing. The JVM's deadlock detection sees cycles of these locks.
 *
 * <p><b>Errors.</b> After a {@link StackOverflowError} or {@link OutOfMemoryError} in one of these methods the caller
 * has its former holds or, from {@code unlock}, possibly one fewer. A thread can have {@link Integer#MAX_VALUE} holds;
 * an attempt at one more throws an {@link Error}.
 *
 * <p><b>Serialization.</b> A lock is deserialized unlocked, unbiased, without statistics, and in the common family.
 */
public final class BiasedLock extends Grant implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    static final RefRegister<BiasedLock, Object> STATE = RefRegister.of(LOOKUP, BiasedLock.class, "state");
    static final IntRegister<BiasedLock> COUNT = IntRegister.of(LOOKUP, BiasedLock.class, "count");
    private static final RefRegister<BiasedLock, Synchronizer> SYNCHRONIZER =
            RefRegister.of(LOOKUP, BiasedLock.class, "synchronizer");

    static {
        WarmUp.link();
    }

    /** Who has the lock, as {@link Transitions} describes. */
    transient volatile @Nullable Object state;

    /** An {@link OrdinaryCount}, which only the ordinary holder touches. */
    transient volatile int count;

    /** Set once, when it is first needed. It is serialized because the conditions refer to it. */
    private volatile @Nullable Synchronizer synchronizer;

    /** Creates a free lock in the common family. It is biased to the first thread that acquires it, while that pays. */
    public BiasedLock() {
        this(Family.common().unclaimed);
    }

    /** Creates a lock that is unclaimed, or biased to the tenure's owner. */
    BiasedLock(Tenure initial) {
        start(initial);
    }

    private void start(Tenure initial) {
        TENURE.setPlain(this, initial);
        STATE.setPlain(this, initial);
        VarHandle.storeStoreFence(); // as for final fields: a lock may be published through a race
    }

    /**
     * Reads a lock that nobody has used.
     *
     * @param in the stream
     * @throws IOException if it cannot be read
     * @throws ClassNotFoundException if it names an unknown class
     */
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        start(Family.common().unclaimed);
        in.defaultReadObject();
    }

    /**
     * Creates a free lock in a class's family. The locks of a family are revoked together, and are claimed only while
     * that pays for the family as a whole. So give locks that are handed from thread to thread, such as those of requests,
     * another family than locks that stay, such as those of parsers.
     *
     * @param type any class, usually the one that has the lock as a field; it is not kept alive
     * @return the new lock
     */
    public static BiasedLock forClass(Class<?> type) {
        return new BiasedLock(Family.of(Objects.requireNonNull(type, "the class is null")).unclaimed);
    }

    /**
     * Creates a free lock that is biased to the caller from the start. Use it where other threads hardly ever come: the
     * first to do so pays for a revocation, however little the lock was used. After that it is like any other.
     *
     * @return the new lock
     */
    public static BiasedLock biasedToCurrentThread() {
        return new BiasedLock(Family.common().demand(Environment.currentThread()));
    }

    /** Acquires the lock, waiting as long as it takes. An interrupt does not end the wait, and stays set. */
    @Override
    public void lock() {
        if (!tryLock()) {
            await();
        }
    }

    private void await() {
        Waiting.acquire(this);
    }

    /**
     * Acquires the lock, unless the caller is interrupted.
     *
     * @throws InterruptedException if the caller is interrupted on entry or while it waits; that clears the interrupt
     */
    @Override
    public void lockInterruptibly() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (!tryLock()) {
            Waiting.acquireInterruptibly(this);
        }
    }

    /**
     * Acquires the lock if no other thread holds it, ahead of any that wait. A bias to another thread is revoked.
     *
     * @return false only if another thread held the lock at some moment of the call
     */
    @Override
    public boolean tryLock() {
        // All owners share the calls below, so the JIT inlines them whichever kind of grant it has seen so far.
        Thread caller = Environment.currentThread();
        Object found = STATE.getAcquire(this);
        Grant grant = this;
        Tenure owned;
        if (found instanceof Tenure own) {
            owned = own;
        } else if (found instanceof Grant later) {
            grant = later;
            owned = later.tenure;
        } else {
            return found == null ? takeFree(caller) : enterWithoutBias(found, caller);
        }
        return owned.refersTo(caller) ? grant.enter(this, owned) : enterWithoutBias(found, caller);
    }

    private boolean enterWithoutBias(Object found, Thread caller) {
        return Transitions.enter(this, found, caller);
    }

    private boolean takeFree(Thread caller) {
        int tag = OrdinaryCount.tagOf(caller);
        if (!STATE.compareAndSet(this, null, caller)) {
            return false;
        }
        try {
            int next = OrdinaryCount.afterAcquisition(COUNT.getPlain(this), tag);
            COUNT.setPlain(this, next);
            if (OrdinaryCount.streak(next) % Streaks.step() == 0) {
                completeStreak(caller, OrdinaryCount.streak(next));
            }
        } catch (VirtualMachineError error) {
            return true; // the lock is taken, and it works without a bias
        }
        return true;
    }

    private void completeStreak(Thread caller, int streak) {
        Transitions.completeStreak(this, caller, streak);
    }

    /**
     * Acquires the lock if that is possible within the given time. A revocation is finished even if it takes longer.
     *
     * @param time the longest wait; zero or less means one attempt
     * @param unit the unit of {@code time}
     * @return whether the caller acquired the lock
     * @throws InterruptedException if the caller is interrupted on entry or while it waits; that clears the interrupt
     */
    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(time);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return tryLock() || (nanos > 0 && Waiting.tryAcquire(this, nanos));
    }

    /**
     * Gives up one hold. The last one frees the lock.
     *
     * @throws IllegalMonitorStateException if the caller does not hold the lock; being its bias owner is not enough
     */
    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // only the holder writes its count
    public void unlock() {
        try {
            if (!letGo(Environment.currentThread())) {
                return;
            }
        } catch (VirtualMachineError error) {
            // Nothing has changed. The acquisition may have been compiled and needed less stack, so this is the same
            // again without a frame: HotSpot has both calls built in.
            Thread caller = Thread.currentThread();
            Object found = state;
            Grant grant = found instanceof Grant later ? later : this;
            if (found != caller) {
                if (grant.tenure.get() != caller || grant.holds == 0) {
                    throw error;
                }
                grant.holds = grant.holds - 1;
            } else if ((count & OrdinaryCount.FURTHER_HOLDS) == 0) {
                state = null;
            } else {
                count = count == -2 ? OrdinaryCount.NONE : count < 0 ? count + 1 : count - 1;
            }
        }
        try {
            wakeWaiter();
        } catch (VirtualMachineError error) {
            Synchronizer queue = synchronizer;
            if (queue != null) { // the queue may already count its first waiter as woken
                LockSupport.unpark(queue.getFirstQueuedThread());
            }
        }
    }

    /** Gives up one hold, or throws without a change. Returns whether a waiter may have to be woken. */
    private boolean letGo(Thread caller) {
        Object found = STATE.getAcquire(this);
        Grant grant = this;
        Tenure owned;
        if (found instanceof Tenure own) {
            owned = own;
        } else if (found == caller) {
            return exitOrdinary();
        } else if (found instanceof Grant later) {
            grant = later;
            owned = later.tenure;
        } else {
            throw notHeld();
        }
        if (!owned.refersTo(caller)) {
            throw notHeld();
        }
        return grant.exit(owned);
    }

    private boolean exitOrdinary() {
        int held = COUNT.getPlain(this);
        if ((held & OrdinaryCount.FURTHER_HOLDS) != 0) {
            COUNT.setPlain(this, OrdinaryCount.withHolds(held, OrdinaryCount.holds(held) - 1));
            return false;
        }
        STATE.setVolatile(this, null); // precedes the look at the queue
        return true;
    }

    /**
     * Creates a condition that behaves like those of {@link ReentrantLock#newCondition()}. Awaiting it ends a bias, and
     * so does a signal that finds a waiter.
     *
     * @return the new condition
     */
    @Override
    public Condition newCondition() {
        return new LockCondition(synchronizer());
    }

    /**
     * Counts the caller's acquisitions that it has not yet unlocked.
     *
     * @return the count, which is zero if the caller does not hold the lock
     */
    public int getHoldCount() {
        Thread caller = Environment.currentThread();
        Object found = STATE.getAcquire(this);
        if (found == null || found instanceof Thread) {
            return found == caller ? OrdinaryCount.holds(COUNT.getPlain(this)) : 0;
        }
        Grant grant = grantOf(found);
        return tenureOf(found).refersTo(caller) ? HOLDS.getPlain(grant) : 0;
    }

    /**
     * Tells whether the caller holds the lock.
     *
     * @return whether its hold count is above zero
     */
    public boolean isHeldByCurrentThread() {
        return getHoldCount() != 0;
    }

    /**
     * Tells whether any thread holds the lock. For monitoring: the answer may be out of date.
     *
     * @return whether it is held; a bias alone does not count
     */
    public boolean isLocked() {
        Object found = STATE.getVolatile(this);
        return found != null && (found instanceof Thread || HOLDS.getVolatile(grantOf(found)) != 0);
    }

    /**
     * Tells whether the lock is granted in order of arrival.
     *
     * @return false
     */
    public boolean isFair() {
        return false;
    }

    /**
     * Names the thread that holds the lock. For monitoring: the answer may be out of date.
     *
     * @return that thread, or null if the lock is free or just being acquired
     */
    public @Nullable Thread getOwner() {
        Object found = STATE.getVolatile(this);
        if (found == null || found instanceof Thread) {
            return (Thread) found;
        }
        boolean inside = HOLDS.getVolatile(grantOf(found)) != 0 && STATE.getVolatile(this) == found;
        return inside ? tenureOf(found).get() : null;
    }

    /**
     * Tells whether any thread waits to acquire the lock. For monitoring: the answer may be out of date.
     *
     * @return whether one does
     */
    public boolean hasQueuedThreads() {
        Synchronizer queue = existingSynchronizer();
        return queue != null && queue.hasQueuedThreads();
    }

    /**
     * Tells whether a thread waits to acquire the lock. For monitoring: the answer may be out of date.
     *
     * @param thread the thread to look for
     * @return whether it does
     */
    public boolean hasQueuedThread(Thread thread) {
        Objects.requireNonNull(thread, "the thread is null");
        Synchronizer queue = existingSynchronizer();
        return queue != null && queue.isQueued(thread);
    }

    /**
     * Counts the threads that wait to acquire the lock.
     *
     * @return an estimate, since they come and go meanwhile
     */
    public int getQueueLength() {
        Synchronizer queue = existingSynchronizer();
        return queue == null ? 0 : queue.getQueueLength();
    }

    /**
     * Lists the threads that wait to acquire the lock.
     *
     * @return an estimate, as a new collection in no particular order
     */
    public Collection<Thread> getQueuedThreads() {
        Synchronizer queue = existingSynchronizer();
        return queue == null ? new ArrayList<>() : queue.getQueuedThreads();
    }

    /**
     * Tells whether any thread awaits a condition. For monitoring: a waiter can time out at any moment.
     *
     * @param condition a condition of this lock
     * @return whether one does
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public boolean hasWaiters(Condition condition) {
        return synchronizer().hasWaiters(waitersOf(condition));
    }

    /**
     * Counts the threads that await a condition.
     *
     * @param condition a condition of this lock
     * @return an upper bound, since a waiter can time out at any moment
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public int getWaitQueueLength(Condition condition) {
        return synchronizer().getWaitQueueLength(waitersOf(condition));
    }

    /**
     * Lists the threads that await a condition.
     *
     * @param condition a condition of this lock
     * @return an estimate, as a new collection in no particular order
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public Collection<Thread> getWaitingThreads(Condition condition) {
        return synchronizer().getWaitingThreads(waitersOf(condition));
    }

    /**
     * Returns the figures on this lock's bias. The first call starts the counting, which adds nothing to an acquisition
     * that neither grants nor revokes.
     *
     * @return the same live object each time
     */
    public BiasStatistics statistics() {
        return synchronizer().statistics();
    }

    /**
     * Describes the lock. The text ends with {@code [Unlocked]} or {@code [Locked by thread NAME]}, and has
     * {@code [Biased to thread NAME]} before that while there is a bias. It ends with {@code [Locked]} if the holder has
     * ended and been collected.
     */
    @Override
    public String toString() {
        Object found = STATE.getAcquire(this);
        Tenure bias = found == null || found instanceof Thread ? null : tenureOf(found);
        Thread owner = bias != null && bias.isActive() ? bias.get() : null;
        Thread holder = getOwner();
        String unnamed = holder == null && isLocked() ? "[Locked]" : "[Unlocked]";
        return super.toString()
                + (owner == null ? "" : "[Biased to thread " + owner.getName() + "]")
                + (holder == null ? unnamed : "[Locked by thread " + holder.getName() + "]");
    }

    private ConditionObject waitersOf(Condition condition) {
        Objects.requireNonNull(condition, "the condition is null");
        if (condition instanceof LockCondition ours && synchronizer().owns(ours.waiters)) {
            return ours.waiters;
        }
        throw new IllegalArgumentException("the condition belongs to another lock");
    }

    // For the other classes of this package.

    Family family() {
        return tenure().pool.family;
    }

    /** Finds the hold count of a biased state. */
    Grant grantOf(Object biased) {
        return biased instanceof Grant later ? later : this;
    }

    static Tenure tenureOf(Object biased) {
        return biased instanceof Grant later ? later.tenure : (Tenure) biased;
    }

    /** Returns null if nothing has needed one yet. */
    @Nullable
    Synchronizer existingSynchronizer() {
        return SYNCHRONIZER.getVolatile(this);
    }

    Synchronizer synchronizer() {
        if (existingSynchronizer() == null) {
            SYNCHRONIZER.compareAndSet(this, null, new Synchronizer(this));
        }
        return Objects.requireNonNull(existingSynchronizer());
    }

    /** For a thread that has let go, after a full fence. */
    void wakeWaiter() {
        Synchronizer queue = existingSynchronizer();
        if (queue != null) {
            Waiting.wakeFirst(queue);
        }
    }

    static IllegalMonitorStateException notHeld() {
        return new IllegalMonitorStateException("the current thread does not hold this lock");
    }
}
