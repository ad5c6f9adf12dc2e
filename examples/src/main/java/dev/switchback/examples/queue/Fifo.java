package dev.switchback.examples.queue;

import dev.switchback.WaitFree;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A linearizable, lock-free queue for any number of threads. The thread that makes it pays no fence and no atomic
 * instruction until another thread calls. That call pays one heavy fence, and from then on it is a linked queue.
 *
 * @param <E> the elements, never null
 */
public final class Fifo<E> {
    /** Neither stage looks at the process number. */
    private final WaitFree<Request<E>, Optional<E>, Backlog<E>> chain = new BiasedRing<E>().orElse(new LinkedEnd<>());

    /** Makes an empty queue, biased to the calling thread. */
    public Fifo() {}

    /** Adds an element at the tail. */
    public void offer(E element) {
        chain.apply(0, new Request.Offer<>(Objects.requireNonNull(element, "a queue cannot hold null")));
    }

    /** Removes and returns the element at the head, or null if there is none. */
    public @Nullable E poll() {
        return chain.apply(0, new Request.Poll<>()).orElse(null);
    }
}
