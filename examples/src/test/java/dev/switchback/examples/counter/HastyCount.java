package dev.switchback.examples.counter;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.bias.Bias;
import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The tutorial's first attempt at {@link BiasedCount}. Its hand-over is wrong. */
final class HastyCount implements Abortable<CountRequest, Long, Long> {
    private static final LongRegister<HastyCount> COUNT =
            LongRegister.of(MethodHandles.lookup(), HastyCount.class, "count");

    private final Bias bias = Bias.toCurrentThread();

    @SuppressWarnings("unused")
    private long count;

    HastyCount() {
        Environment.created(this);
    }

    @Override
    public Outcome<Long, Long> invoke(int process, CountRequest request, @Nullable Long inherited) {
        if (!bias.isOwner()) {
            bias.revoke();
            return Outcome.abort(COUNT.getAcquire(this));
        }
        long ticket = COUNT.getPlain(this);
        COUNT.setRelease(this, ticket + 1);
        if (bias.confirm()) {
            return Outcome.commit(ticket);
        }
        COUNT.setRelease(this, ticket); // take it back
        return Outcome.abort(ticket);
    }

    @Override
    public Progress progress() {
        return Progress.OWNER_ONLY;
    }
}
