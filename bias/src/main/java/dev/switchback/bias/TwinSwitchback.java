package dev.switchback.bias;

import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The owner's path for two instances of a plain class. {@link Owned} explains it. */
@SuppressWarnings("ReturnValueIgnored") // the twin's response is the same
final class TwinSwitchback<F, S> extends Switchback<F, S> {
    TwinSwitchback(S fallback, Conversions<F, S> conversions) {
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
            Owned<F, ?> owned = (Owned<F, ?>) found;
            R response;
            boolean counts;
            try {
                owned.begin();
                response = fast.apply(owned.stage(), argument);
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
                        fast.apply(Objects.requireNonNull(owned.twin), argument);
                        owned.finish(kept);
                    }
                } catch (Throwable failure) {
                    owned.tenure = State.NOBODY; // the operation has taken effect, and the first instance has the state
                }
                return response;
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
            Owned<F, ?> owned = (Owned<F, ?>) found;
            long response;
            boolean counts;
            try {
                owned.begin();
                response = fast.apply(owned.stage(), argument);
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
                        fast.apply(Objects.requireNonNull(owned.twin), argument);
                        owned.finish(kept);
                    }
                } catch (Throwable failure) {
                    owned.tenure = State.NOBODY; // the operation has taken effect, and the first instance has the state
                }
                return response;
            }
        }
        return applySlowly(fast, fallback, argument);
    }
}
