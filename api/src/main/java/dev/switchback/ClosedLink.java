package dev.switchback;

import org.jspecify.annotations.Nullable;

/** {@code first.orElse(second)}. A template for {@link Links}: no static state, no lambda, its name in no signature. */
final class ClosedLink<Q, R, V> extends Link<Q, R, V> implements WaitFree<Q, R, V> {
    ClosedLink(Abortable<Q, R, V> first, Abortable<Q, R, V> second) {
        super(first, second, Math.min(first.capacity(), second.capacity()));
    }

    @Override
    public R apply(int process, Q request) {
        return apply(process, request, null); // not inherited, so that each copy has this call site to itself too
    }

    @Override
    public R apply(int process, Q request, @Nullable V inherited) {
        Processes.check(process, capacity());
        enter(first, request, inherited);
        Outcome<R, V> outcome = first.invoke(process, request, inherited);
        leave(first, outcome);
        if (outcome instanceof Commit<R, V> commit) {
            return commit.response();
        }
        if (!(outcome instanceof Abort<R, V> abort)) {
            throw answeredNull(first);
        }
        V value = abort.value();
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
        return new ClosedLink<>(first, second);
    }
}
