package dev.switchback;

import java.util.Objects;

/**
 * The stage gave up. The request may or may not have taken effect; the switch value lets the next stage settle that.
 *
 * @param <R> the response
 * @param <V> the switch value
 * @param value what the next stage inherits
 */
public record Abort<R, V>(V value) implements Outcome<R, V> {
    /**
     * Makes the outcome.
     *
     * @param value what the next stage inherits, not null
     */
    public Abort {
        Objects.requireNonNull(value, "a stage cannot abort with a null switch value");
    }
}
