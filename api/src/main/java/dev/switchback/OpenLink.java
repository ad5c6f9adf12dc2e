package dev.switchback;

import org.jspecify.annotations.Nullable;

/** {@code first.then(second)}. A template for {@link Links}: no static state, no lambda, its name in no signature. */
final class OpenLink<Q, R, V> extends Link<Q, R, V> {
    OpenLink(Abortable<Q, R, V> first, Abortable<Q, R, V> second) {
        super(first, second, Math.min(first.capacity(), second.capacity()));
    }

    @Override
    public Outcome<R, V> invoke(int process, Q request, @Nullable V inherited) {
        Processes.check(process, capacity());
        enter(first, request, inherited);
        Outcome<R, V> outcome = first.invoke(process, request, inherited);
        leave(first, outcome);
        if (outcome instanceof Commit) {
            return outcome;
        }
        if (!(outcome instanceof Abort<R, V> abort)) {
            throw answeredNull(first);
        }
        V value = abort.value();
        enter(second, request, value);
        Outcome<R, V> next = second.invoke(process, request, value);
        leave(second, next);
        if (next == null) {
            throw answeredNull(second);
        }
        return next;
    }

    @Override
    <Q2, R2, V2> Link<Q2, R2, V2> link(Abortable<Q2, R2, V2> first, Abortable<Q2, R2, V2> second) {
        return new OpenLink<>(first, second);
    }
}
