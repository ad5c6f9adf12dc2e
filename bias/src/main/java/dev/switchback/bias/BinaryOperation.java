package dev.switchback.bias;

import org.jspecify.annotations.Nullable;

/**
 * An operation of a {@link Switchback} that takes two arguments.
 *
 * @param <T> the stage
 * @param <A> the first argument
 * @param <B> the second
 * @param <R> the response
 */
@FunctionalInterface
public interface BinaryOperation<
        T, A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> {
    /**
     * Runs the operation.
     *
     * @param stage what to run it on
     * @param first what the caller passed first
     * @param second what it passed second
     * @return the response
     */
    R apply(T stage, A first, B second);
}
