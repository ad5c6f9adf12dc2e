package dev.switchback.examples.queue;

/** What can be asked of a queue. The response is the element removed, if any. */
sealed interface Request<E> {
    /** Adds an element at the tail. */
    record Offer<E>(E element) implements Request<E> {}

    /** Removes the element at the head. */
    record Poll<E>() implements Request<E> {}
}
