package dev.switchback.examples.queue;

import java.util.Objects;

/**
 * The switch value: where the elements lie that the first stage left behind. Nothing is copied, so a hand-over takes
 * the same few steps however long the queue is.
 */
record Backlog<E>(Ring<E> ring, long head, long tail) {
    long size() {
        return tail - head;
    }

    /** Takes out the element at {@code index} from the head. Each index is for one caller. */
    E take(long index) {
        E element = Objects.requireNonNull(ring.get(head + index));
        ring.set(head + index, null);
        return element;
    }
}
