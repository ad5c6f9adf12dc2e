package dev.switchback.bias;

import org.jspecify.annotations.Nullable;

/**
 * An operation of a {@link Switchback} that takes two arguments and has no response.
 *
 * @param <T> the stage
 * @param <A> the first argument
 * @param <B> the second
 */
@FunctionalInterface
public interface BinaryAction<T, A extends @Nullable Object, B extends @Nullable Object> {
    /**
     * Runs the operation.
     *
     * @param stage what to run it on
     * @param first what the caller passed first
     * @param second what it passed second
     */
    void accept(T stage, A first, B second);
}
