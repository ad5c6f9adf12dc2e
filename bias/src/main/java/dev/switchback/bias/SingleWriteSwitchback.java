package dev.switchback.bias;

import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The owner's path for a fast stage of single writes. {@link Owned} explains it. */
final class SingleWriteSwitchback<F, S> extends Switchback<F, S> {
    SingleWriteSwitchback(S fallback, Conversions<F, S> conversions) {
        super(fallback, conversions);
    }

    @Override
    public <A extends @Nullable Object, R extends @Nullable Object> R apply(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument) {
        requireOperations(fast, fallback);
        State<F> found = state();
        Tenure tenure = found.tenure();
        if (tenure.refersTo(Environment.currentThread())) {
            try {
                R response = fast.apply(found.stage(), argument);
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
        return applySlowly(fast, fallback, argument);
    }

    @Override
    public long applyAsLong(LongOperation<? super F> fast, LongOperation<? super S> fallback, long argument) {
        requireOperations(fast, fallback);
        State<F> found = state();
        Tenure tenure = found.tenure();
        if (tenure.refersTo(Environment.currentThread())) {
            try {
                long response = fast.apply(found.stage(), argument);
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
        return applySlowly(fast, fallback, argument);
    }
}
