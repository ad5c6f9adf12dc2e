package dev.switchback.examples.counter;

import dev.switchback.DirectStage;
import dev.switchback.Progress;
import dev.switchback.bias.Bias;
import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The first stage: the thread that made it counts, on x86 with no fence, until another calls. Every abort carries the same
 * switch value, the number of tickets that this stage has given out for good.
 */
final class BiasedCount implements DirectStage.OfLong<CountRequest, Long> {
    private static final long OPEN = -1;

    private static final LongRegister<BiasedCount> COUNT =
            LongRegister.of(MethodHandles.lookup(), BiasedCount.class, "count");
    private static final LongRegister<BiasedCount> SETTLED =
            LongRegister.of(MethodHandles.lookup(), BiasedCount.class, "settled");

    private final Bias bias = Bias.toCurrentThread();

    /** Written by the owner alone, with release. */
    @SuppressWarnings("unused")
    private long count;

    /** The final count. Set once, by compare-and-set. */
    @SuppressWarnings("unused")
    private long settled = OPEN;

    BiasedCount() {
        Environment.created(this);
    }

    @Override
    public long tryCommitAsLong(int process, CountRequest request, @Nullable Long inherited) {
        if (SETTLED.getVolatile(this) != OPEN) {
            return ABORTED;
        }
        if (!bias.isOwner()) {
            bias.revoke();
            settle();
            return ABORTED;
        }
        long ticket = COUNT.getPlain(this);
        COUNT.setRelease(this, ticket + 1);
        return bias.confirm() || settle() > ticket ? ticket : ABORTED;
    }

    @Override
    public Long switchValue(int process, CountRequest request, @Nullable Long inherited) {
        return SETTLED.getVolatile(this);
    }

    /** A revoker may or may not see the owner's last increment. Whoever gets here first decides whether it counts. */
    private long settle() {
        SETTLED.compareAndSet(this, OPEN, COUNT.getAcquire(this));
        return SETTLED.getVolatile(this);
    }

    @Override
    public Progress progress() {
        return Progress.OWNER_ONLY;
    }
}
