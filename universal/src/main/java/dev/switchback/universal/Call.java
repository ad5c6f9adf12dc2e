package dev.switchback.universal;

import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request, in a form that other threads can run. It equals only itself. */
final class Call<S> {
    private static final RefRegister<Call<?>, Result<?>> RESULT =
            RefRegister.of(MethodHandles.lookup(), Call.class, "result");

    private final Function<? super S, ?> operation;
    private final Form form;

    /** For an announced call: set once it has taken effect. Every writer writes the same value. */
    @SuppressWarnings("unused")
    private @Nullable Result<S> result;

    Call(Function<? super S, ?> operation, Form form) {
        Environment.created(this);
        this.operation = operation;
        this.form = form;
    }

    /** Runs the operation. What it throws is kept for its caller, and leaves the state as it was. */
    Result<S> run(S state) {
        try {
            Object output = operation.apply(state);
            return new Result<>(form.<S>next(output), form.response(state, output), null);
        } catch (Throwable failure) {
            return new Result<>(state, state, failure);
        }
    }

    @Nullable
    Result<?> result() {
        return RESULT.getAcquire(this);
    }

    void deliver(Result<S> result) {
        RESULT.setRelease(this, result); // the CAS that replaces the round orders it for later helpers
    }
}
