package dev.switchback.examples.buffer;

import java.util.Arrays;

/** Before the move: one thread writes byte by byte, and now and then another takes what is there. */
public final class SynchronizedBuffer {
    private final byte[] bytes;
    private int size;

    /** Makes a buffer with room for {@code capacity} bytes, at least 1. */
    public SynchronizedBuffer(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("the capacity must be at least 1, but is " + capacity);
        }
        bytes = new byte[capacity];
    }

    /** Adds a byte, waiting for room. */
    public synchronized void write(byte value) throws InterruptedException {
        while (size == bytes.length) {
            wait();
        }
        bytes[size++] = value;
    }

    /** Removes and returns all bytes. */
    public synchronized byte[] drain() {
        byte[] all = Arrays.copyOf(bytes, size);
        if (size == bytes.length) {
            notifyAll();
        }
        size = 0;
        return all;
    }
}
