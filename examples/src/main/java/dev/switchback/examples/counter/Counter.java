package dev.switchback.examples.counter;

import dev.switchback.WaitFree;

/**
 * A linearizable fetch-and-increment counter for any number of threads. The thread that makes it pays no fence and no
 * atomic instruction until another thread calls. That call pays one heavy fence, and from then on everyone pays a
 * fetch-and-add.
 */
public final class Counter {
    private final WaitFree<Request, Ticket, Long> chain = new BiasedCount().orElse(new AtomicCount());

    /** Makes a counter at 0, biased to the calling thread. */
    public Counter() {}

    /** Returns how many calls took effect before this one. */
    public long getAndIncrement() {
        return chain.apply(0, Request.INCREMENT).number(); // neither stage looks at the process number
    }
}
