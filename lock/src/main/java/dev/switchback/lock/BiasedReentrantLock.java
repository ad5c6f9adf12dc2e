package dev.switchback.lock;

import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.Observation;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ReentrantLock} that costs its usual thread no atomic instruction and, on x86, no fence. Use it where a field or a
 * superclass has to be a {@code ReentrantLock}. Elsewhere {@link BiasedLock} is smaller, and has statistics.
 *
 * <pre>{@code
 * private final ReentrantLock lock = new BiasedReentrantLock();
 * }</pre>
 *
 * <p><b>Bias.</b> A bias stands in front of the inherited lock. It is claimed, revoked and earned as that of a {@link
 * BiasedLock}, so any acquisition, a {@code tryLock} too, can take as long as a heavy fence, or wait for another thread's.
 * A fair lock has no bias, and none is granted while a thread awaits a condition.
 *
 * <p><b>Queries.</b> Every method answers as {@code ReentrantLock}'s does, and none calls another that a subclass can
 * override. The exceptions are {@link #hasQueuedThreads}, {@link #hasQueuedThread} and {@link #getQueueLength}, which are
 * final: they miss the threads that wait for a holder that came in on its bias. {@link #getQueuedThreads} has those too.
 *
 * <p><b>Memory effects.</b> An unlock happens before every later successful acquisition. Neither is a full fence.
 *
 * <p><b>Serialization.</b> A lock is deserialized unlocked, unbiased and in the common family.
 */
@SuppressWarnings("LockNotBeforeTry") // this is the lock
public class BiasedReentrantLock extends ReentrantLock {
    private static final long serialVersionUID = 1L;

    private static final VarHandle LEASE = Lease.handle(MethodHandles.lookup(), "lease", Lease.class);
    private static final VarHandle QUEUE = Lease.handle(MethodHandles.lookup(), "queue", LeaseQueue.class);

    static {
        Observation.unobserved(
                new Runnable() { // a lambda would add milliseconds to the first use
                    @Override
                    public void run() {
                        LeasePaths.link();
                    }
                });
    }

    /** The bias, as {@link LeasePaths} describes; never null. */
    transient volatile Lease lease;

    /** Set once, when a thread first waits for a bias owner. */
    transient volatile @Nullable LeaseQueue queue;

    /** Set once, as the lock is made or read. */
    transient Family family;

    /** A thread's id in the high half, and its acquisitions in a row in the low. Guarded by the inherited lock. */
    transient long streak;

    /** How many threads are inside a condition's await. Guarded by the inherited lock. */
    transient int awaiting;

    /** Creates a non-fair lock in the common family. */
    public BiasedReentrantLock() {
        this(false);
    }

    /**
     * Creates a lock in the common family.
     *
     * @param fair whether it is granted in order of arrival, in which case it never has a bias
     */
    public BiasedReentrantLock(boolean fair) {
        this(fair, Family.common());
    }

    /**
     * Creates a non-fair lock in a class's family, as {@link BiasedLock#forClass} does.
     *
     * @param family any class, usually the one that has the lock as a field; it is not kept alive
     */
    public BiasedReentrantLock(Class<?> family) {
        this(false, family);
    }

    /**
     * Creates a lock in a class's family, as {@link BiasedLock#forClass} does.
     *
     * @param fair whether it is granted in order of arrival, in which case it never has a bias
     * @param family any class, usually the one that has the lock as a field; it is not kept alive
     */
    public BiasedReentrantLock(boolean fair, Class<?> family) {
        this(fair, Family.of(Objects.requireNonNull(family, "the class is null")));
    }

    @SuppressWarnings({"NullAway.Init", "this-escape"}) // set through its handle: assigning it would cost a fence
    BiasedReentrantLock(boolean fair, Family family) {
        super(fair);
        start(family);
    }

    private void start(Family joined) {
        family = joined;
        LEASE.set(this, isFair() ? Lease.NONE : Lease.UNUSED);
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
        in.defaultReadObject();
        start(Family.common());
    }

    @Override
    public void lock() {
        if (!lease.enter(this)) {
            lockWithoutBias();
        }
    }

    private void lockWithoutBias() {
        if (lease != Lease.NONE) {
            LeasePaths.lock(this);
            return;
        }
        super.lock();
        if (!admit()) {
            LeasePaths.lock(this);
        }
    }

    /** For a thread that has just taken the inherited lock. Returns false, and gives that up, if an owner is inside. */
    final boolean admit() {
        Lease found = lease;
        if (found != Lease.NONE) {
            return LeasePaths.takeOver(this, found);
        }
        try {
            long id = Thread.currentThread().getId() << Integer.SIZE;
            int length = ((streak ^ id) >>> Integer.SIZE == 0 ? (int) streak + 1 : 1) & Integer.MAX_VALUE;
            streak = id | length;
            if (length % Streaks.step() == 0) {
                completeStreak(length);
            }
        } catch (VirtualMachineError error) {
            // The lock is taken, and it works without a bias.
        }
        return true;
    }

    private void completeStreak(int length) {
        LeasePaths.completeStreak(this, length);
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (!lease.enter(this)) {
            LeasePaths.lockInterruptibly(this);
        }
    }

    @Override
    public boolean tryLock() {
        return lease.enter(this) || tryWithoutBias();
    }

    private boolean tryWithoutBias() {
        return LeasePaths.tryLock(this);
    }

    @Override
    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return lease.enter(this) || LeasePaths.tryLock(this, nanos);
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // only the owner writes its count
    public void unlock() {
        Lease found = lease;
        try {
            if (found.exit(this)) {
                return;
            }
        } catch (VirtualMachineError error) {
            // The acquisition may have been compiled and needed less stack, so this is the same again without a frame:
            // HotSpot has both calls built in.
            if (found.tenure.get() == Thread.currentThread() && found.holds != 0) {
                found.holds = found.holds - 1;
                if (found.tenure.phase != Tenure.ACTIVE && queue != null) {
                    LeasePaths.wake(this);
                }
                return;
            }
        }
        super.unlock();
    }

    /** Creates a condition. Awaiting it ends the lock's bias. */
    @Override
    public Condition newCondition() {
        return new LeaseCondition(this, super.newCondition());
    }

    @Override
    public int getHoldCount() {
        return biasedHolds() + super.getHoldCount();
    }

    @Override
    public boolean isHeldByCurrentThread() {
        return biasedHolds() != 0 || super.isHeldByCurrentThread();
    }

    @Override
    public boolean isLocked() {
        Lease found = lease;
        // A holder that earns a bias gives the inherited lock up, after it has installed its lease.
        return found == Lease.NONE ? super.isLocked() || lease != found : found.holds != 0;
    }

    @Override
    protected @Nullable Thread getOwner() {
        return holder();
    }

    private @Nullable Thread holder() {
        while (true) {
            Lease found = lease;
            Thread holder = found == Lease.NONE ? super.getOwner() : found.holds != 0 ? found.tenure.get() : null;
            if (lease == found) {
                return holder;
            }
        }
    }

    @Override
    protected Collection<Thread> getQueuedThreads() {
        Collection<Thread> threads = super.getQueuedThreads();
        LeaseQueue outside = queue;
        if (outside != null) {
            Collection<Thread> others = outside.getQueuedThreads();
            others.removeAll(threads);
            threads.addAll(others);
        }
        return threads;
    }

    @Override
    public boolean hasWaiters(Condition condition) {
        Condition waiters = waitersOf(condition);
        return biasedHolds() == 0 && super.hasWaiters(waiters);
    }

    @Override
    public int getWaitQueueLength(Condition condition) {
        Condition waiters = waitersOf(condition);
        return biasedHolds() == 0 ? super.getWaitQueueLength(waiters) : 0;
    }

    @Override
    protected Collection<Thread> getWaitingThreads(Condition condition) {
        Condition waiters = waitersOf(condition);
        return biasedHolds() == 0 ? super.getWaitingThreads(waiters) : new ArrayList<>();
    }

    /**
     * Describes the lock. The text ends with {@code [Unlocked]} or {@code [Locked by thread NAME]}, or with {@code
     * [Locked]} if the holder has ended and been collected.
     */
    @Override
    public String toString() {
        Thread holder = holder();
        Lease found = lease;
        String unnamed = found.holds != 0 && found.tenure.refersTo(null) ? "[Locked]" : "[Unlocked]";
        return getClass().getName() + "@" + Integer.toHexString(hashCode())
                + (holder == null ? unnamed : "[Locked by thread " + holder.getName() + "]");
    }

    private Condition waitersOf(Condition condition) {
        Objects.requireNonNull(condition, "the condition is null");
        if (condition instanceof LeaseCondition ours && ours.lock == this) {
            return ours.waiters;
        }
        throw new IllegalArgumentException("the condition belongs to another lock");
    }

    // For the other classes of this package.

    /** Counts the caller's holds in the lease. */
    final int biasedHolds() {
        Lease found = lease;
        return found.tenure.refersTo(Thread.currentThread()) ? found.holds : 0;
    }

    final boolean replaceLease(Lease expected, Lease next) {
        return LEASE.compareAndSet(this, expected, next);
    }

    final LeaseQueue queue() {
        if (queue == null) {
            QUEUE.compareAndSet(this, (LeaseQueue) null, new LeaseQueue(this));
        }
        return Objects.requireNonNull(queue);
    }

    /** Tells whether a thread waits for a bias owner. */
    final boolean isWaitedOut() {
        LeaseQueue outside = queue;
        return outside != null && outside.hasQueuedThreads();
    }

    final void lockInherited() {
        super.lock();
    }

    final void lockInheritedInterruptibly() throws InterruptedException {
        super.lockInterruptibly();
    }

    final boolean tryLockInherited() {
        return super.tryLock();
    }

    final boolean tryLockInherited(long nanos) throws InterruptedException {
        return super.tryLock(nanos, TimeUnit.NANOSECONDS);
    }

    final void unlockInherited() {
        super.unlock();
    }

    final int inheritedHolds() {
        return super.getHoldCount();
    }
}
