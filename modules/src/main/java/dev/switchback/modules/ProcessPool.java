package dev.switchback.modules;

import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jctools.queues.atomic.MpmcAtomicArrayQueue;

/**
 * Lends the process numbers 0 to n - 1 to threads, for stages that need a dense one. No number is ever out twice.
 *
 * <pre>{@code
 * try (ProcessPool.Lease lease = pool.lease()) {
 *     return chain.apply(lease.process(), request);
 * }
 * }</pre>
 *
 * <p>Closing a lease happens before the next lease of its number. Leasing and closing are <em>not</em> wait-free: they
 * can wait for a thread that is suspended inside the pool. Lease once, outside the calls whose progress matters.
 */
public final class ProcessPool {
    private static final int MAX_CAPACITY = 1 << 16;

    private final int capacity;
    private final Queue<Integer> free;

    /**
     * Makes a pool with all its numbers free.
     *
     * @param capacity how many numbers, from 1 to 65,536
     * @throws IllegalArgumentException if that is out of range
     */
    public ProcessPool(int capacity) {
        if (capacity < 1 || capacity > MAX_CAPACITY) {
            throw new IllegalArgumentException("a pool holds 1 to " + MAX_CAPACITY + " numbers, not " + capacity);
        }
        this.capacity = capacity;
        free = new MpmcAtomicArrayQueue<>(Math.max(2, capacity)); // the queue's own minimum
        for (int process = 0; process < capacity; process++) {
            free.add(process);
        }
    }

    /**
     * Takes a free number.
     *
     * @return the lease, which must be closed
     * @throws IllegalStateException if every number is out
     */
    public Lease lease() {
        Integer process = free.poll();
        if (process == null) {
            throw new IllegalStateException("the pool is exhausted: all " + capacity
                    + " process numbers are leased; close a lease or make a larger pool");
        }
        return new Lease(process);
    }

    /** The right to use one process number. */
    public final class Lease implements AutoCloseable {
        private final Integer process;
        private final AtomicBoolean closed = new AtomicBoolean();

        private Lease(Integer process) {
            this.process = process;
        }

        /**
         * Gives the number.
         *
         * @return from 0 to the pool's capacity - 1
         * @throws IllegalStateException if the lease is closed
         */
        public int process() {
            if (closed.get()) {
                throw new IllegalStateException("the lease on process number " + process + " is closed");
            }
            return process;
        }

        /** Returns the number to the pool. Closing again does nothing. */
        @Override
        public void close() {
            if (closed.compareAndSet(false, true)) {
                free.add(process);
            }
        }
    }
}
