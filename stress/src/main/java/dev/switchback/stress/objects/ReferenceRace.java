package dev.switchback.stress.objects;

import dev.switchback.stress.Sizes;
import dev.switchback.stress.StartingGate;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The maker of a count retains and releases it until a visitor has released the reference that it was given. */
final class ReferenceRace {
    private static final int MAX_TURNS = Math.min(Sizes.TURNS, 1 << 20);

    private final Supplier<IntPredicate> factory;
    private final StartingGate gate = new StartingGate();
    private final AtomicInteger ends = new AtomicInteger();
    private volatile @Nullable IntPredicate count;
    private volatile boolean visited;
    private volatile boolean early;
    private volatile boolean mixed;

    /** A count takes 1 or -1, and tells whether it is 0 afterwards. */
    ReferenceRace(Supplier<IntPredicate> factory) {
        this.factory = factory;
    }

    void play(int actor) {
        if (actor == 0) {
            own(factory.get());
            return;
        }
        gate.pass();
        release(Objects.requireNonNull(count));
        visited = true;
    }

    private void own(IntPredicate made) {
        boolean ended = made.test(1);
        count = made;
        gate.pass();
        int turns = 0;
        for (; !ended && !visited && turns < MAX_TURNS; turns++) {
            ended = made.test(1) || made.test(-1);
        }
        early = ended;
        mixed = visited && turns > 0;
        if (!ended) {
            release(made);
        }
    }

    private void release(IntPredicate held) {
        if (held.test(-1)) {
            ends.incrementAndGet();
        }
    }

    String outcome() {
        if (early || ends.get() != 1) {
            return "wrong";
        }
        return mixed ? "mixed" : "serial";
    }
}
