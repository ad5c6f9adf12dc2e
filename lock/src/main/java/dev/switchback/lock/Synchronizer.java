package dev.switchback.lock;

import static dev.switchback.lock.BiasedLock.COUNT;
import static dev.switchback.lock.BiasedLock.STATE;

import dev.switchback.register.Environment;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link BiasedLock} needs only once a thread waits for it, or asks for a condition or for statistics. The
 * inherited queue parks and wakes the waiters. Its own state matters only to conditions, which read a hold count there.
 */
final class Synchronizer extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1L;

    /** The argument of a release that gives up nothing, and only wakes the first waiter. */
    private static final int WAKE = 0;

    private final BiasedLock lock;

    transient volatile @Nullable BiasStatistics statistics;

    Synchronizer(BiasedLock lock) {
        this.lock = lock;
    }

    @Override
    protected boolean tryAcquire(int holds) {
        Thread caller = Environment.currentThread();
        Object found = STATE.getVolatile(lock); // follows the queueing; pairs with a grant's write
        boolean taken = found == null
                ? Transitions.takeOver(lock, null, caller, holds)
                : !(found instanceof Thread) && Transitions.visit(lock, found, caller, holds);
        try {
            if (getFirstQueuedThread() == caller) { // if it has the lock now, those behind it sleep on
                nameHolder();
            }
        } catch (VirtualMachineError error) {
            return taken; // only the JVM's tools are the worse for it
        }
        return taken;
    }

    /** Called only to wake a waiter, or by a condition, for all the holds of an ordinary holder. */
    @Override
    protected boolean tryRelease(int holds) {
        if (holds != WAKE) {
            COUNT.setPlain(lock, OrdinaryCount.NONE);
            try {
                STATE.setVolatile(lock, null); // precedes the look at the queue
            } catch (VirtualMachineError error) {
                lock.state = null;
            }
        }
        try {
            disown();
        } catch (VirtualMachineError error) {
            return true; // the wake-up matters more, and its waiter names the holder anew
        }
        return true;
    }

    @Override
    protected boolean isHeldExclusively() {
        return lock.isHeldByCurrentThread();
    }

    void wakeFirstWaiter() {
        release(WAKE);
    }

    /**
     * The JVM finds deadlocks by following a parked thread to its synchronizer's owner. A holder has no time to write
     * that, so the first waiter names the holder before it parks or leaves the queue.
     */
    private void nameHolder() {
        Thread holder = lock.getOwner();
        if (getExclusiveOwnerThread() != holder) {
            setExclusiveOwnerThread(holder);
            Environment.fullFence(); // either the holder sees its name as it leaves, or the next line sees it gone
            if (lock.getOwner() != holder) {
                setExclusiveOwnerThread(null);
            }
        }
    }

    /**
     * For a thread that has let go of the lock, after a full fence. If this erases a newer name, the waiter that is woken
     * next writes it again.
     */
    private void disown() {
        if (getExclusiveOwnerThread() == Environment.currentThread()) {
            setExclusiveOwnerThread(null);
        }
    }

    /** Makes the caller an ordinary holder, and puts its count where a condition looks for it. */
    void prepareToAwait() {
        int holds = lock.getHoldCount();
        if (holds != 0) { // else the condition chooses the exception
            Transitions.unbias(lock, holds);
            setState(holds);
        }
    }

    /** Does for the threads that are about to be signalled what a waiter does before it parks. */
    void prepareToSignal(ConditionObject condition) {
        if (!isHeldExclusively()) {
            throw BiasedLock.notHeld();
        }
        if (hasWaiters(condition)) {
            Transitions.surrender(lock);
            nameHolder();
        }
    }

    synchronized BiasStatistics statistics() {
        BiasStatistics counts = statistics;
        if (counts == null) {
            counts = new BiasStatistics();
            statistics = counts;
        }
        return counts;
    }
}
