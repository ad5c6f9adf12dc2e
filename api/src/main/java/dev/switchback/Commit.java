package dev.switchback;

import java.util.Objects;

/**
 * The request took effect, and no later stage runs it.
 *
 * @param <R> the response
 * @param <V> the switch value
 * @param response what the caller gets
 */
public record Commit<R, V>(R response) implements Outcome<R, V> {
    /**
     * Makes the outcome.
     *
     * @param response what the caller gets, not null
     */
    public Commit {
        Objects.requireNonNull(response, "a stage cannot commit a null response");
    }
}
