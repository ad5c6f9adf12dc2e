package dev.switchback.lock;

import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock that costs its usual thread no atomic instruction and no fence. It has the contract of a non-fair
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
 * <p><b>Bias.</b> A new lock works like a {@code ReentrantLock}. After tens of thousands of acquisitions in a row by
 * one thread it becomes <em>biased</em> to that thread. The next other thread that tries to acquire it <em>revokes</em>
 * the bias, and the count starts again. Unless the owner answers at once or has ended, a revocation takes a heavy
 * fence: a system call, or a safepoint that may pause other threads. So any acquisition, a {@code tryLock} too, can
 * take that long. The required streak follows the measured cost of those fences. Queries never revoke. A lock that is
 * biased, or about to be, keeps a reference to that thread until another acquires it.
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
 * <p><b>Serialization.</b> A lock is deserialized unlocked, unbiased and without statistics.
 */
public final class BiasedLock implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    static final RefRegister<BiasedLock, Grant> GRANT =
            RefRegister.of(MethodHandles.lookup(), BiasedLock.class, "grant");

    /** The queue and the state of the unbiased lock, none of which outlives serialization. */
    final Synchronizer synchronizer;

    /**
     * The bias, if any: set by a holder, cleared by the heir. The owner's time goes into loads, and having this here and not in
     * the synchronizer saves a fifth of it.
     */
    transient volatile @Nullable Grant grant;

    /** Creates a free lock, which becomes biased when one thread has used it for long enough. */
    public BiasedLock() {
        this(false);
    }

    private BiasedLock(boolean biased) {
        Environment.created(this);
        synchronizer = new Synchronizer(this, biased);
    }

    /**
     * Creates a free lock that is biased to the caller from the start. Use it where other threads hardly ever come: the
     * first to do so pays for a revocation, however little the lock was used. After that it is like any other.
     *
     * @return the new lock
     */
    public static BiasedLock biasedToCurrentThread() {
        return new BiasedLock(true);
    }

    /** Acquires the lock, waiting as long as it takes. An interrupt does not end the wait, and stays set. */
    @Override
    public void lock() {
        if (!tryLock()) {
            synchronizer.acquire(1);
        }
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
            synchronizer.acquireInterruptibly(1);
        }
    }

    /**
     * Acquires the lock if no other thread holds it, ahead of any that wait. A bias to another thread is revoked.
     *
     * @return false only if another thread held the lock at some moment of the call
     */
    @Override
    public boolean tryLock() {
        Thread caller = Environment.currentThread();
        Grant current = GRANT.getAcquire(this);
        if (current != null && current.owner == caller) {
            return current.enter(this);
        }
        return synchronizer.tryEnter(current, caller);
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
        return tryLock() || synchronizer.tryAcquireNanos(1, nanos);
    }

    /**
     * Gives up one hold. The last one frees the lock.
     *
     * @throws IllegalMonitorStateException if the caller does not hold the lock; being its bias owner is not enough
     */
    @Override
    public void unlock() {
        Grant current = GRANT.getAcquire(this);
        if (current == null) {
            synchronizer.release(1);
        } else {
            current.exit(this);
        }
    }

    /**
     * Creates a condition that behaves like those of {@link ReentrantLock#newCondition()}. Awaiting it ends a bias, and
     * so does a signal that finds a waiter.
     *
     * @return the new condition
     */
    @Override
    public Condition newCondition() {
        return new LockCondition(synchronizer);
    }

    /**
     * Counts the caller's acquisitions that it has not yet unlocked.
     *
     * @return the count, which is zero if the caller does not hold the lock
     */
    public int getHoldCount() {
        return synchronizer.holdCount();
    }

    /**
     * Tells whether the caller holds the lock.
     *
     * @return whether its hold count is above zero
     */
    public boolean isHeldByCurrentThread() {
        return synchronizer.isHeldExclusively();
    }

    /**
     * Tells whether any thread holds the lock. For monitoring: the answer may be out of date.
     *
     * @return whether it is held; a bias alone does not count
     */
    public boolean isLocked() {
        return synchronizer.isLocked();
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
        return synchronizer.lockedBy();
    }

    /**
     * Tells whether any thread waits to acquire the lock. For monitoring: the answer may be out of date.
     *
     * @return whether one does
     */
    public boolean hasQueuedThreads() {
        return synchronizer.hasQueuedThreads();
    }

    /**
     * Tells whether a thread waits to acquire the lock. For monitoring: the answer may be out of date.
     *
     * @param thread the thread to look for
     * @return whether it does
     */
    public boolean hasQueuedThread(Thread thread) {
        return synchronizer.isQueued(Objects.requireNonNull(thread, "the thread is null"));
    }

    /**
     * Counts the threads that wait to acquire the lock.
     *
     * @return an estimate, since they come and go meanwhile
     */
    public int getQueueLength() {
        return synchronizer.getQueueLength();
    }

    /**
     * Lists the threads that wait to acquire the lock.
     *
     * @return an estimate, as a new collection in no particular order
     */
    public Collection<Thread> getQueuedThreads() {
        return synchronizer.getQueuedThreads();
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
        return synchronizer.hasWaiters(waitersOf(condition));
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
        return synchronizer.getWaitQueueLength(waitersOf(condition));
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
        return synchronizer.getWaitingThreads(waitersOf(condition));
    }

    /**
     * Returns the figures on this lock's bias. The first call starts the counting, which adds nothing to an acquisition
     * that neither grants nor revokes.
     *
     * @return the same live object each time
     */
    public BiasStatistics statistics() {
        return synchronizer.statistics();
    }

    /**
     * Describes the lock. The text ends with {@code [Unlocked]} or {@code [Locked by thread NAME]}, and has
     * {@code [Biased to thread NAME]} before that while there is a bias.
     */
    @Override
    public String toString() {
        Thread owner = synchronizer.biasedTo();
        Thread holder = synchronizer.lockedBy();
        return super.toString()
                + (owner == null ? "" : "[Biased to thread " + owner.getName() + "]")
                + (holder == null ? "[Unlocked]" : "[Locked by thread " + holder.getName() + "]");
    }

    private ConditionObject waitersOf(Condition condition) {
        Objects.requireNonNull(condition, "the condition is null");
        if (condition instanceof LockCondition ours && synchronizer.owns(ours.waiters)) {
            return ours.waiters;
        }
        throw new IllegalArgumentException("the condition belongs to another lock");
    }
}
