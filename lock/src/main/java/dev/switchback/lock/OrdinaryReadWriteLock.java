package dev.switchback.lock;

import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** The JDK's lock, with its protected queries open to this package. */
final class OrdinaryReadWriteLock extends ReentrantReadWriteLock {
    private static final long serialVersionUID = 1L;

    @Override
    protected @Nullable Thread getOwner() {
        return super.getOwner();
    }

    @Override
    protected Collection<Thread> getQueuedWriterThreads() {
        return super.getQueuedWriterThreads();
    }

    @Override
    protected Collection<Thread> getQueuedReaderThreads() {
        return super.getQueuedReaderThreads();
    }

    @Override
    protected Collection<Thread> getWaitingThreads(Condition condition) {
        return super.getWaitingThreads(condition);
    }
}
