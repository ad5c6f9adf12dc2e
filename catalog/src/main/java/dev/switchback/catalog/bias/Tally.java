package dev.switchback.catalog.bias;

import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;

/** A count with an addition for each kind of stage. */
final class Tally {
    private static final LongRegister<Tally> COUNT = LongRegister.of(MethodHandles.lookup(), Tally.class, "count");

    /** What the count shows in the middle of {@link #addInTwoWrites}. */
    private static final long TORN = -100;

    @SuppressWarnings("unused")
    private long count;

    Tally(long count) {
        Environment.created(this);
        this.count = count;
    }

    Tally copy() {
        return new Tally(get());
    }

    long get() {
        return COUNT.getOpaque(this);
    }

    long addAtomically(long delta) {
        return COUNT.getAndAdd(this, delta);
    }

    long addInOneWrite(long delta) {
        long before = COUNT.getPlain(this);
        COUNT.setOpaque(this, before + delta);
        return before;
    }

    /** Stands for any sequential code: whoever looks meanwhile gets nonsense. */
    long addInTwoWrites(long delta) {
        long before = COUNT.getPlain(this);
        COUNT.setPlain(this, TORN);
        COUNT.setPlain(this, before + delta);
        return before;
    }
}
