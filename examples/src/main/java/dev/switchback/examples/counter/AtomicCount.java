package dev.switchback.examples.counter;

import dev.switchback.WaitFree;
import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The last stage: the hardware's fetch-and-add, counting on from the switch value. */
final class AtomicCount implements WaitFree<CountRequest, Long, Long> {
    private static final LongRegister<AtomicCount> ADDED =
            LongRegister.of(MethodHandles.lookup(), AtomicCount.class, "added");

    /** Changed by fetch-and-add alone. */
    @SuppressWarnings("unused")
    private long added;

    AtomicCount() {
        Environment.created(this);
    }

    @Override
    public Long apply(int process, CountRequest request, @Nullable Long inherited) {
        long start = inherited == null ? 0 : inherited;
        return start + ADDED.getAndAdd(this, 1);
    }
}
