package dev.switchback.check;

import java.time.Duration;

/**
 * How far a running search has come.
 *
 * @param name the scenario's name
 * @param states the states visited so far
 * @param elapsed the time since it began
 * @param coverage what the random and bounded searches have covered so far
 */
public record Status(String name, long states, Duration elapsed, Coverage coverage) {
    /**
     * Makes a status in which nothing is covered yet.
     *
     * @param name the scenario's name
     * @param states the states visited so far
     * @param elapsed the time since it began
     */
    public Status(String name, long states, Duration elapsed) {
        this(name, states, elapsed, new Coverage(-1, 0));
    }
}
