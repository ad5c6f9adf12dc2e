package dev.switchback.examples.buffer;

import dev.switchback.lock.BiasedLock;
import java.util.Arrays;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** {@link SynchronizedBuffer} after the move: the monitor has become a lock and a condition. */
public final class BiasedBuffer {
    private final Lock lock = new BiasedLock();
    private final Condition room = lock.newCondition();
    private final byte[] bytes;
    private int size;

    /** Makes a buffer with room for {@code capacity} bytes, at least 1. */
    public BiasedBuffer(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("the capacity must be at least 1, but is " + capacity);
        }
        bytes = new byte[capacity];
    }

    /** Adds a byte, waiting for room. */
    public void write(byte value) throws InterruptedException {
        lock.lock();
        try {
            while (size == bytes.length) {
                room.await();
            }
            bytes[size++] = value;
        } finally {
            lock.unlock();
        }
    }

    /** Removes and returns all bytes. */
    public byte[] drain() {
        lock.lock();
        try {
            byte[] all = Arrays.copyOf(bytes, size);
            if (size == bytes.length) {
                room.signalAll();
            }
            size = 0;
            return all;
        } finally {
            lock.unlock();
        }
    }
}
