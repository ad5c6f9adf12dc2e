package dev.switchback.bias;

/**
 * An operation of a {@link Switchback} on two numbers, which need no boxes.
 *
 * @param <T> the stage
 */
@FunctionalInterface
public interface LongBinaryOperation<T> {
    /**
     * Runs the operation.
     *
     * @param stage what to run it on
     * @param first what the caller passed first
     * @param second what it passed second
     * @return the response
     */
    long apply(T stage, long first, long second);
}
