package dev.switchback;

/**
 * What a stage answers. Outcomes are immutable, so a stage with few answers can keep them in constants.
 *
 * @param <R> the response
 * @param <V> the switch value
 */
public sealed interface Outcome<R, V> permits Commit, Abort {
    /**
     * Commits. Unlike {@code new Commit<>(...)}, this computes the response before it makes the outcome, which lets
     * JDK 17 optimise both objects away.
     *
     * @param <R> the response
     * @param <V> the switch value
     * @param response what the caller gets
     * @return the outcome
     */
    static <R, V> Commit<R, V> commit(R response) {
        return new Commit<>(response);
    }

    /**
     * Aborts.
     *
     * @param <R> the response
     * @param <V> the switch value
     * @param value what the next stage inherits
     * @return the outcome
     */
    static <R, V> Abort<R, V> abort(V value) {
        return new Abort<>(value);
    }
}
