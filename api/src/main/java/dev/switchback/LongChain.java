package dev.switchback;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A chain too deep to call recursively. It walks its tree of links in a loop, so no length overflows the stack. */
class LongChain<Q, R, V> extends Composite<Q, R, V> {
    private final Abortable<Q, R, V> first;
    private final Abortable<Q, R, V> second;

    private final Progress progress;

    /** The short chain at the front, so that a commit there needs no walk. */
    private final Abortable<Q, R, V> front;

    LongChain(Abortable<Q, R, V> first, Abortable<Q, R, V> second) {
        super(depthOf(first, second), Math.min(first.capacity(), second.capacity()));
        progress = first.progress().then(second.progress());
        this.first = first;
        this.second = second;
        front = first instanceof LongChain<Q, R, V> chain ? chain.front : first;
    }

    @Override
    public Progress progress() {
        return progress;
    }

    final Outcome<R, V> run(int process, Q request, @Nullable V inherited) {
        Processes.check(process, capacity());
        Outcome<R, V> outcome = call(front, process, request, inherited);
        if (outcome instanceof Commit) {
            return outcome;
        }
        Deque<Abortable<Q, R, V>> pending = new ArrayDeque<>();
        descend(this, pending);
        while (outcome instanceof Abort<R, V> abort && !pending.isEmpty()) {
            outcome = call(descend(pending.pop(), pending), process, request, abort.value());
        }
        return outcome;
    }

    /** Finds the first stage of {@code chain}, and stacks what follows it. */
    private Abortable<Q, R, V> descend(Abortable<Q, R, V> chain, Deque<Abortable<Q, R, V>> pending) {
        Abortable<Q, R, V> stage = chain;
        while (stage instanceof LongChain<Q, R, V> inner) {
            pending.push(inner.second);
            stage = inner.first;
        }
        return stage;
    }

    @Override
    public Outcome<R, V> invoke(int process, Q request, @Nullable V inherited) {
        return run(process, request, inherited);
    }

    /** A long chain whose last stage cannot abort. */
    static final class Closed<Q, R, V> extends LongChain<Q, R, V> implements WaitFree<Q, R, V> {
        Closed(Abortable<Q, R, V> first, WaitFree<Q, R, V> last) {
            super(first, last);
        }

        @Override
        public Commit<R, V> invoke(int process, Q request, @Nullable V inherited) {
            return (Commit<R, V>) run(process, request, inherited);
        }

        @Override
        public R apply(int process, Q request, @Nullable V inherited) {
            return invoke(process, request, inherited).response();
        }
    }
}
