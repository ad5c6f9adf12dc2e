package dev.switchback.lock;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** Where writers wait for a lock's biased readers to leave. Passing it acquires nothing. */
@SuppressWarnings("serial") // never serialized
final class WriterQueue extends AbstractQueuedSynchronizer {
    private final ReadBias bias;

    WriterQueue(ReadBias bias) {
        this.bias = bias;
    }

    @Override
    protected int tryAcquireShared(int unused) {
        return bias.isDrained() ? 1 : -1;
    }

    @Override
    protected boolean tryReleaseShared(int unused) {
        return true;
    }
}
