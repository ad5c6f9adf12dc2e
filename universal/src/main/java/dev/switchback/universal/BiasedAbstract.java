package dev.switchback.universal;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An Abstract for one thread, which commits with no atomic instruction and, on x86, no fence. Its histories obey the same rules
 * as those of {@link ConsensusAbstract}, and the two chain in any order.
 *
 * <p><b>Progress.</b> It commits as long as only its owner has called. The first call by another thread runs a heavy
 * fence, and from then on every call aborts. Each takes a constant number of steps.
 *
 * <p><b>Memory.</b> It keeps every request.
 *
 * @param <Q> the requests; those of different calls must not be equal
 */
public final class BiasedAbstract<Q> implements Abortable<Q, History<Q>, History<Q>> {
    private final BiasedRegister<History<Q>> latest = new BiasedRegister<>(null);

    /** Makes a stage with an empty history, owned by the calling thread. */
    public BiasedAbstract() {}

    @Override
    public Outcome<History<Q>, History<Q>> invoke(int process, Q request, @Nullable History<Q> inherited) {
        Processes.check(process, capacity());
        Objects.requireNonNull(request, "the request is null");
        if (latest.isHeld()) {
            History<Q> history = extend(latest.ownValue(), inherited, request);
            return latest.commit(history) ? new Commit<>(history) : new Abort<>(history);
        }
        return new Abort<>(extend(latest.take(), inherited, request));
    }

    private static <Q> History<Q> extend(@Nullable History<Q> latest, @Nullable History<Q> inherited, Q request) {
        History<Q> history = latest == null ? inherited : latest;
        return (history == null ? History.<Q>empty() : history).plus(request);
    }

    @Override
    public Progress progress() {
        return Progress.OWNER_ONLY;
    }
}
