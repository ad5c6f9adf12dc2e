package dev.switchback;

import dev.switchback.observe.Observation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code first.orElse(second)} for a {@link DirectStage}. A template for {@link Links}: no static state, no lambda, its
 * name in no signature.
 */
final class DirectLink<Q, R, V> extends Link<Q, R, V> implements WaitFree<Q, R, V> {
    DirectLink(Abortable<Q, R, V> first, Abortable<Q, R, V> second) {
        super(first, second, Math.min(first.capacity(), second.capacity()));
    }

    @Override
    public R apply(int process, Q request) {
        return apply(process, request, null); // not inherited, so that each copy has this call site to itself too
    }

    @Override
    public R apply(int process, Q request, @Nullable V inherited) {
        R response = begin(process, request, inherited).tryCommit(process, request, inherited);
        if (response == null) {
            return handOver(process, request, inherited);
        }
        if (Observation.current() != null) {
            leave(first, Outcome.commit(response));
        }
        return response;
    }

    @Override
    public long applyAsLong(int process, Q request) {
        if (!(first instanceof DirectStage.OfLong<?, ?>) || Observation.current() != null) {
            return WaitFree.super.applyAsLong(process, request);
        }
        @SuppressWarnings("unchecked") // the same stage, whose R is known to be Long
        DirectStage.OfLong<Q, V> stage = (DirectStage.OfLong<Q, V>) begin(process, request, null);
        long response = stage.tryCommitAsLong(process, request, null);
        return response != DirectStage.OfLong.ABORTED ? response : (Long) handOver(process, request, null);
    }

    private DirectStage<Q, R, V> begin(int process, Q request, @Nullable V inherited) {
        Processes.check(process, capacity());
        enter(first, request, inherited);
        return (DirectStage<Q, R, V>) first;
    }

    private R handOver(int process, Q request, @Nullable V inherited) {
        V value = Objects.requireNonNull(
                ((DirectStage<Q, R, V>) first).switchValue(process, request, inherited),
                "a stage cannot abort with a null switch value");
        if (Observation.current() != null) {
            leave(first, Outcome.abort(value));
        }
        enter(second, request, value);
        R response = ((WaitFree<Q, R, V>) second).apply(process, request, value);
        leave(second, response);
        if (response == null) {
            throw answeredNull(second);
        }
        return response;
    }

    @Override
    <Q2, R2, V2> Link<Q2, R2, V2> link(Abortable<Q2, R2, V2> first, Abortable<Q2, R2, V2> second) {
        return new DirectLink<>(first, second);
    }
}
