package dev.switchback.bias;

import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.CountedAs;
import dev.switchback.register.Environment;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The owner's path for two instances of a plain class. {@link Owned} explains it. */
final class TwinSwitchback<F, S> extends WaitFreeSwitchback<F, S> {
    TwinSwitchback(
            S fallback,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback) {
        super(fallback, toFast, toFallback);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // the operation has returned an R
    public <A extends @Nullable Object, R extends @Nullable Object> R apply(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument) {
        return (R) call(Shape.ONE, fast, fallback, argument, null);
    }

    @Override
    public long applyAsLong(LongOperation<? super F> fast, LongOperation<? super S> fallback, long argument) {
        return callAsLong(LongShape.ONE, fast, fallback, argument, 0);
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    @Nullable
    Object call(Shape shape, Object fast, Object fallback, @Nullable Object first, @Nullable Object second) {
        requireOperations(fast, fallback);
        State<F> found = state();
        Tenure tenure = found.tenure();
        if (tenure.refersTo(Environment.currentThread())) {
            Owned<F, ?> owned = (Owned<F, ?>) found;
            Object response;
            boolean counts;
            try {
                owned.begin();
                response = shape.run(fast, owned.stage(), first, second);
                counts = owned.turnToTwin(tenure);
            } catch (Throwable failure) {
                owned.tenure = State.NOBODY; // retires without a call: the stack may be used up
                tenure.phase = Tenure.FENCED;
                throw failure;
            }
            if (counts) {
                try {
                    Tenure kept = owned.tenure();
                    if (kept != State.NOBODY) {
                        shape.run(fast, Objects.requireNonNull(owned.twin), first, second);
                        owned.finish(kept);
                    }
                } catch (Throwable failure) {
                    owned.tenure = State.NOBODY; // the operation has taken effect, and the first instance has the state
                }
                return response;
            }
        }
        return callSlowly(shape, fast, fallback, first, second);
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    long callAsLong(LongShape shape, Object fast, Object fallback, long first, long second) {
        requireOperations(fast, fallback);
        State<F> found = state();
        Tenure tenure = found.tenure();
        if (tenure.refersTo(Environment.currentThread())) {
            Owned<F, ?> owned = (Owned<F, ?>) found;
            long response;
            boolean counts;
            try {
                owned.begin();
                response = shape.run(fast, owned.stage(), first, second);
                counts = owned.turnToTwin(tenure);
            } catch (Throwable failure) {
                owned.tenure = State.NOBODY; // retires without a call: the stack may be used up
                tenure.phase = Tenure.FENCED;
                throw failure;
            }
            if (counts) {
                try {
                    Tenure kept = owned.tenure();
                    if (kept != State.NOBODY) {
                        shape.run(fast, Objects.requireNonNull(owned.twin), first, second);
                        owned.finish(kept);
                    }
                } catch (Throwable failure) {
                    owned.tenure = State.NOBODY; // the operation has taken effect, and the first instance has the state
                }
                return response;
            }
        }
        return callSlowly(shape, fast, fallback, first, second);
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    @Nullable
    Object query(Shape shape, Object fast, Object fallback, @Nullable Object first, @Nullable Object second) {
        requireOperations(fast, fallback);
        State<F> found = state();
        return mayRead(found)
                ? shape.run(fast, found.stage(), first, second)
                : call(shape, fast, fallback, first, second);
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    long queryAsLong(LongShape shape, Object fast, Object fallback, long first, long second) {
        requireOperations(fast, fallback);
        State<F> found = state();
        return mayRead(found)
                ? shape.run(fast, found.stage(), first, second)
                : callAsLong(shape, fast, fallback, first, second);
    }

    /** A read takes effect here: no visitor has finished its revocation, and only the caller changes the stage. */
    private static boolean mayRead(State<?> found) {
        Tenure tenure = found.tenure();
        return tenure.refersTo(Environment.currentThread()) && ((Owned<?, ?>) found).isCurrent(tenure);
    }
}
