package dev.switchback.check.engine.limit;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * The limits of one search.
 *
 * @param patience how long the work may go without a {@link Watchdog#tick}
 *
 */
public record Limits(long maxStates, Duration maxTime, Duration patience) {
    public static final Limits DEFAULT =
            new Limits(Long.MAX_VALUE, ChronoUnit.FOREVER.getDuration(), Duration.ofSeconds(10));
}
