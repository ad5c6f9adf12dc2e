package dev.switchback;

import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import org.jspecify.annotations.Nullable;

/**
 * A chain or a wrapper: it takes no step itself, and calls stages that do.
 *
 * @param <Q> the request
 * @param <R> the response
 * @param <V> the switch value
 */
abstract class Composite<Q, R, V> implements Abortable<Q, R, V> {
    /** The most calls that can stand between this and a real stage. */
    final int depth;

    private final int capacity;

    Composite(int depth, int capacity) {
        this.depth = depth;
        this.capacity = capacity;
    }

    Composite(Abortable<?, ?, ?> wrapped) {
        this(1 + depthOf(wrapped), wrapped.capacity());
    }

    static int depthOf(Abortable<?, ?, ?> first, Abortable<?, ?, ?> second) {
        return 1 + Math.max(depthOf(first), depthOf(second));
    }

    private static int depthOf(Abortable<?, ?, ?> stage) {
        return stage instanceof Composite<?, ?, ?> composite ? composite.depth : 0;
    }

    @Override
    public final int capacity() {
        return capacity;
    }

    /** Tells an observer that the steps from here to {@link #leave} belong to this stage. */
    static void enter(Abortable<?, ?, ?> stage, @Nullable Object request, @Nullable Object inherited) {
        Observer observer = Observation.current();
        if (observer != null && !(stage instanceof Composite)) {
            observer.enterStage(stage, request, inherited);
        }
    }

    static void leave(Abortable<?, ?, ?> stage, @Nullable Object answer) {
        Observer observer = Observation.current();
        if (observer != null && !(stage instanceof Composite)) {
            observer.leaveStage(stage, answer);
        }
    }

    /** Calls a stage from a site that all chains share. The links have their own, for speed. */
    static <Q, R, V> Outcome<R, V> call(Abortable<Q, R, V> stage, int process, Q request, @Nullable V inherited) {
        enter(stage, request, inherited);
        Outcome<R, V> outcome = stage.invoke(process, request, inherited);
        leave(stage, outcome);
        if (outcome == null) {
            throw answeredNull(stage);
        }
        return outcome;
    }

    static <Q, R, V> R callLast(WaitFree<Q, R, V> stage, int process, Q request, @Nullable V inherited) {
        enter(stage, request, inherited);
        R response = stage.apply(process, request, inherited);
        leave(stage, response);
        if (response == null) {
            throw answeredNull(stage);
        }
        return response;
    }

    static NullPointerException answeredNull(Abortable<?, ?, ?> stage) {
        return new NullPointerException("the stage " + stage.getClass().getName() + " returned null");
    }
}
