package dev.switchback.examples.queue;

import dev.switchback.bias.Switchback;
import java.util.Objects;
import java.util.Queue;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * An event loop's queue of tasks: any thread submits, and one at a time takes. While the loop submits to itself it pays
 * no atomic instruction and, on x86, no fence. While others submit too, this is JCTools' queue, in which a take can wait for a
 * submission that is half done.
 */
public final class TaskQueue {
    private static final int CHUNK = 256;

    private final Switchback<Ring<Runnable>, Queue<Runnable>> tasks = Switchback.ofSingleWrites(
            new MpscUnboundedAtomicArrayQueue<>(CHUNK),
            Ring::new,
            ring -> ring.copyInto(new MpscUnboundedAtomicArrayQueue<>(CHUNK)),
            Ring::size,
            Queue::size);

    /** Makes an empty queue. */
    public TaskQueue() {}

    /** Adds a task behind all others. */
    public void submit(Runnable task) {
        tasks.apply(Ring::offer, Queue::offer, Objects.requireNonNull(task, "the task is null"));
    }

    /** For the loop alone: removes and returns the oldest task, or null if there is none. */
    @SuppressWarnings("NullAway") // it does not infer that the argument and the response may be null
    public @Nullable Runnable take() {
        return tasks.apply((ring, none) -> ring.poll(), (shared, none) -> shared.poll(), null);
    }
}
