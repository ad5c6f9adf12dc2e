package dev.switchback.examples.references;

import dev.switchback.bias.Switchback;
import java.util.concurrent.atomic.AtomicLong;

/** The references to a pooled buffer or the like. It starts with one, and once it has none it never gets another. */
public final class ReferenceCount {
    private static final class Plain {
        long count;

        Plain(AtomicLong shared) {
            count = shared.get();
        }

        long add(long delta) {
            return count == 0 ? -1 : (count += delta);
        }
    }

    private static long add(AtomicLong shared, long delta) {
        for (long count = shared.get(); count != 0; count = shared.get()) {
            if (shared.compareAndSet(count, count + delta)) {
                return count + delta;
            }
        }
        return -1;
    }

    private final Switchback<Plain, AtomicLong> references =
            Switchback.of(new AtomicLong(1), Plain::new, plain -> new AtomicLong(plain.count));

    /** Starts with the caller's reference. */
    public ReferenceCount() {}

    /** Adds a reference, unless the last one has gone. Returns whether it did. */
    public boolean retain() {
        return references.applyAsLong(Plain::add, ReferenceCount::add, 1) > 0;
    }

    /** Gives up a reference. Returns true for the last one, whose holder then frees the resource. */
    public boolean release() {
        long left = references.applyAsLong(Plain::add, ReferenceCount::add, -1);
        if (left < 0) {
            throw new IllegalStateException("there is no reference left to release");
        }
        return left == 0;
    }
}
