package dev.switchback.check;

import java.util.Objects;

/**
 * What one operation does to a sequential object.
 *
 * @param <S> the object's state: immutable, compared by {@code equals}
 * @param <R> the response, compared by {@code equals}
 * @param state the state afterwards
 * @param response what the operation returns; {@link Caller#DONE} if nothing
 */
public record Effect<S, R>(S state, R response) {
    /**
     * Checks the parts.
     *
     * @param state the state afterwards
     * @param response what the operation returns
     */
    public Effect {
        Objects.requireNonNull(state, "an effect's state is null; use Optional or a constant for \"empty\"");
        Objects.requireNonNull(response, "an effect's response is null; use Caller.DONE for \"nothing\"");
    }
}
