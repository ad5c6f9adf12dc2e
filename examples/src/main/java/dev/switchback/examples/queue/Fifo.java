package dev.switchback.examples.queue;

import dev.switchback.bias.Switchback;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A linearizable, lock-free queue for any number of threads. While one thread uses it, it is a ring that needs no fence on x86
 * and no atomic instruction. While several do, it is a {@link ConcurrentLinkedQueue}; JCTools has no queue for many
 * consumers that is unbounded and lock-free. The ring holds 2^30 elements at most, and shrinks only when a switch copies
 * it.
 *
 * @param <E> the elements, never null
 */
public final class Fifo<E> {
    private final Switchback<Ring<E>, ConcurrentLinkedQueue<E>> queue = Switchback.ofSingleWrites(
            new ConcurrentLinkedQueue<>(),
            Ring::new,
            ring -> ring.copyInto(new ConcurrentLinkedQueue<>()),
            Ring::size,
            Queue::size);

    /** Makes an empty queue. */
    public Fifo() {}

    /** Adds an element at the tail. */
    public void offer(E element) {
        Objects.requireNonNull(element, "a queue cannot hold null");
        queue.apply(Ring::offer, ConcurrentLinkedQueue::offer, element);
    }

    /** Removes and returns the element at the head, or null if there is none. */
    @SuppressWarnings("NullAway") // it does not infer that the argument and the response may be null
    public @Nullable E poll() {
        return queue.apply((ring, none) -> ring.poll(), (linked, none) -> linked.poll(), null);
    }

    /** Tells whether one thread has the queue to itself. */
    public boolean isOnFastStage() {
        return queue.isOnFastStage();
    }
}
