package dev.switchback.examples.counter;

import dev.switchback.bias.Switchback;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A linearizable, wait-free fetch-and-increment counter for any number of threads. While one thread uses it, that pays
 * no atomic instruction and, on x86, no fence. While several do, it is an {@link AtomicLong}.
 */
public final class Counter {
    private final Switchback<PlainCount, AtomicLong> count = Switchback.ofSingleWrites(
            new AtomicLong(),
            atomic -> new PlainCount(atomic.get()),
            plain -> new AtomicLong(plain.get()),
            PlainCount::get,
            AtomicLong::get);

    /** Makes a counter at 0. */
    public Counter() {}

    /** Returns how many calls took effect before this one. */
    public long getAndIncrement() {
        return count.applyAsLong(PlainCount::getAndAdd, AtomicLong::getAndAdd, 1);
    }

    /** Tells whether one thread has the counter to itself. */
    public boolean isOnFastStage() {
        return count.isOnFastStage();
    }
}
