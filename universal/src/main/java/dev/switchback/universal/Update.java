package dev.switchback.universal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an operation given to {@link Atom#modify} returns.
 *
 * @param <S> the state
 * @param <R> the result
 * @param state the atom's next state
 * @param result what the caller gets
 */
public record Update<S, R extends @Nullable Object>(S state, R result) {
    /**
     * Makes the pair.
     *
     * @param state the atom's next state, not null
     * @param result what the caller gets, which may be null
     */
    public Update {
        Objects.requireNonNull(state, "the next state is null");
    }
}
