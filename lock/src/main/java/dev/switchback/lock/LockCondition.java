package dev.switchback.lock;

import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionObject;
import java.util.concurrent.locks.Condition;

/** The JDK's condition, with the bias put out of its way first. */
@SuppressWarnings("WaitNotInLoop") // the loop is the caller's
final class LockCondition implements Condition, Serializable {
    private static final long serialVersionUID = 1L;

    private final Synchronizer synchronizer;
    final ConditionObject waiters;

    LockCondition(Synchronizer synchronizer) {
        this.synchronizer = synchronizer;
        this.waiters = synchronizer.new ConditionObject();
    }

    @Override
    public void await() throws InterruptedException {
        synchronizer.prepareToAwait();
        waiters.await();
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        synchronizer.prepareToAwait();
        return waiters.await(time, unit);
    }

    @Override
    public void awaitUninterruptibly() {
        synchronizer.prepareToAwait();
        waiters.awaitUninterruptibly();
    }

    @Override
    public long awaitNanos(long nanosTimeout) throws InterruptedException {
        synchronizer.prepareToAwait();
        return waiters.awaitNanos(nanosTimeout);
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        synchronizer.prepareToAwait();
        return waiters.awaitUntil(deadline);
    }

    @Override
    public void signal() {
        synchronizer.prepareToSignal(waiters);
        waiters.signal();
    }

    @Override
    public void signalAll() {
        synchronizer.prepareToSignal(waiters);
        waiters.signalAll();
    }
}
