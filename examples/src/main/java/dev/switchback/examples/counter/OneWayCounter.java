package dev.switchback.examples.counter;

import dev.switchback.WaitFree;

/** A counter as a plain chain. The thread that makes it is fast until another calls, and never again. */
public final class OneWayCounter {
    private final WaitFree<CountRequest, Long, Long> chain = new BiasedCount().orElse(new AtomicCount());

    /** Makes a counter at 0, biased to the calling thread. */
    public OneWayCounter() {}

    /** Returns how many calls took effect before this one. */
    public long getAndIncrement() {
        return chain.applyAsLong(0, CountRequest.INCREMENT); // neither stage looks at the process number
    }
}
