package dev.switchback.universal;

import org.jspecify.annotations.Nullable;

/**
 * The state after a call, and what its caller gets. It also stands for a whole history that ends with that call.
 *
 * @param response meaningless if there is a failure
 */
record Result<S>(S state, Object response, @Nullable Throwable failure) implements History.Summary<Object> {
    Object respond() {
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
        return response;
    }

    @Override
    @SuppressWarnings("unchecked") // a round gives its stages nothing but calls on its own state
    public Result<S> after(Object request) {
        return ((Call<S>) request).run(state);
    }
}
