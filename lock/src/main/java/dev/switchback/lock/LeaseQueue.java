package dev.switchback.lock;

import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** Where threads wait for the bias owner of a {@link BiasedReentrantLock} to leave. Passing it acquires nothing. */
@SuppressWarnings("serial") // never serialized
final class LeaseQueue extends AbstractQueuedSynchronizer {
    private final BiasedReentrantLock lock;

    LeaseQueue(BiasedReentrantLock lock) {
        this.lock = lock;
    }

    @Override
    protected int tryAcquireShared(int unused) {
        Lease found = lock.lease;
        if (found == Lease.NONE || found.isVacated()) {
            return 1;
        }
        // The JVM finds deadlocks by following a parked thread to its synchronizer's owner.
        setExclusiveOwnerThread(found.tenure.get());
        VarHandle.fullFence(); // either the owner withdraws the name as it leaves, or the next line sees that it has
        // left
        if (found.holds == 0 || lock.lease != found) {
            setExclusiveOwnerThread(null);
        }
        return -1;
    }

    @Override
    protected boolean tryReleaseShared(int unused) {
        setExclusiveOwnerThread(null);
        return true;
    }
}
