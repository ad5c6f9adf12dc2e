package dev.switchback.examples.queue;

import dev.switchback.bias.Switchback;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Messages in the order of their arrival, for any number of threads: an {@link ArrayDeque} that rare visitors borrow, and a
 * {@link ConcurrentLinkedQueue} under sustained sharing.
 *
 * @param <M> the messages, never null
 */
public final class Mailbox<M> {
    private final Switchback<ArrayDeque<M>, ConcurrentLinkedQueue<M>> messages =
            Switchback.guarded(new ArrayDeque<>(), ArrayDeque::new, ConcurrentLinkedQueue::new, ArrayDeque::size);

    /** Makes an empty mailbox. */
    public Mailbox() {}

    /** Adds a message behind all others. */
    public void send(M message) {
        Objects.requireNonNull(message, "the message is null");
        messages.apply(ArrayDeque::offer, ConcurrentLinkedQueue::offer, message);
    }

    /** Removes and returns the oldest message, or null if there is none. */
    @SuppressWarnings("NullAway") // it does not infer that the response may be null
    public @Nullable M receive() {
        return messages.apply(ArrayDeque::poll, ConcurrentLinkedQueue::poll);
    }
}
