package dev.switchback.check;

import org.jspecify.annotations.Nullable;

/**
 * A sequential object, as a pure function.
 *
 * @param <S> its state: immutable, compared by {@code equals}
 * @param <Q> its requests
 */
@FunctionalInterface
public interface Specification<S, Q> {
    /**
     * Runs one request.
     *
     * @param state the state before, which must not be changed
     * @param request what the script passed to its {@link Caller}
     * @return the next state and the response, or null if the request has to wait in this state
     */
    @Nullable
    Effect<S, ?> apply(S state, Q request);
}
