package dev.switchback.bias;

import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.CountedAs;
import dev.switchback.register.Environment;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The owner's path for a fast stage of single writes. {@link Owned} explains it. */
final class SingleWriteSwitchback<F, S> extends WaitFreeSwitchback<F, S> {
    /** They tell whether a copy has the owner's last operation. */
    final ToLongFunction<? super F> fastMark;

    final ToLongFunction<? super S> fallbackMark;

    SingleWriteSwitchback(
            S fallback,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback,
            ToLongFunction<? super F> fastMark,
            ToLongFunction<? super S> fallbackMark) {
        super(fallback, toFast, toFallback);
        this.fastMark = Objects.requireNonNull(fastMark, "the mark of the fast stage is null");
        this.fallbackMark = Objects.requireNonNull(fallbackMark, "the mark of the fallback is null");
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
            try {
                Object response = shape.run(fast, found.stage(), first, second);
                if (Owned.confirm(found, tenure)) {
                    return response;
                }
            } catch (Throwable failure) {
                found.tenure = State.NOBODY; // retires without a call: the stack may be used up
                tenure.phase = Tenure.FENCED;
                if (!(failure instanceof StackOverflowError)) { // which can strike between any two writes
                    Owned.resume(found, tenure);
                }
                throw failure;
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
            try {
                long response = shape.run(fast, found.stage(), first, second);
                if (Owned.confirm(found, tenure)) {
                    return response;
                }
            } catch (Throwable failure) {
                found.tenure = State.NOBODY; // retires without a call: the stack may be used up
                tenure.phase = Tenure.FENCED;
                if (!(failure instanceof StackOverflowError)) { // which can strike between any two writes
                    Owned.resume(found, tenure);
                }
                throw failure;
            }
        }
        return callSlowly(shape, fast, fallback, first, second);
    }
}
