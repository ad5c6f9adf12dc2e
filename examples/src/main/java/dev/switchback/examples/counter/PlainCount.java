package dev.switchback.examples.counter;

import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;

/** A count that one thread changes, with one write, and any can read. */
final class PlainCount {
    private static final LongRegister<PlainCount> COUNT =
            LongRegister.of(MethodHandles.lookup(), PlainCount.class, "count");

    /** Written with release, so that a ticket orders memory as one of an {@code AtomicLong} does. */
    @SuppressWarnings("unused")
    private long count;

    PlainCount(long count) {
        Environment.created(this);
        this.count = count;
    }

    long getAndAdd(long delta) {
        long before = COUNT.getPlain(this);
        COUNT.setRelease(this, before + delta);
        return before;
    }

    long get() {
        return COUNT.getAcquire(this);
    }
}
