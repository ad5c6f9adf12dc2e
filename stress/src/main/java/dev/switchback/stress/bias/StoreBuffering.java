package dev.switchback.stress.bias;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.IntRegister;
import dev.switchback.stress.Sizes;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The store-buffering shape, made likely to fail. The owner counts up until it sees a flag, and puts a store that
 * misses the cache in front of each count, so the counts queue up in its store buffer. The other side raises the flag,
 * fences, and reads the count. It must see every count after which the owner saw no flag.
 */
final class StoreBuffering {
    /** 64 MiB, more than the caches hold. */
    private static final int[] COLD = new int[Sizes.COLD];

    private static final int COUNTS_BEFORE_FLAG = Math.min(200, Sizes.TURNS / 2);

    private static final IntRegister<Count> VALUE = IntRegister.of(MethodHandles.lookup(), Count.class, "value");
    private static final BooleanRegister<StoreBuffering> FLAG =
            BooleanRegister.of(MethodHandles.lookup(), StoreBuffering.class, "flag");

    /** Made by the owner, which keeps it off the flag's cache line. */
    private static final class Count {
        final Thread owner = Thread.currentThread();

        @SuppressWarnings("unused")
        private int value;
    }

    private volatile @Nullable Count count;

    @SuppressWarnings("unused")
    private boolean flag;

    private int confirmed;
    private int seen;

    void own() {
        Count mine = new Count();
        count = mine;
        ThreadLocalRandom random = ThreadLocalRandom.current();
        int next = 0;
        do {
            COLD[random.nextInt(COLD.length)] = next;
            VALUE.setRelease(mine, ++next);
            AsymmetricFence.light();
        } while (!FLAG.getAcquire(this) && next <= Sizes.TURNS);
        confirmed = next - 1;
    }

    void visit(Consumer<Thread> heavySide) {
        Count theirs = count;
        while (theirs == null || VALUE.getAcquire(theirs) < COUNTS_BEFORE_FLAG) {
            Thread.onSpinWait();
            theirs = count;
        }
        FLAG.setRelease(this, true);
        heavySide.accept(theirs.owner);
        seen = VALUE.getAcquire(theirs);
    }

    boolean sawEveryConfirmedCount() {
        return seen >= confirmed;
    }
}
