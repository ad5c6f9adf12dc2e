package dev.switchback.check;

import java.time.Duration;

/**
 * How far a running search has come.
 *
 * @param name the scenario's name
 * @param states the states visited so far
 * @param elapsed the time since it began
 */
public record Status(String name, long states, Duration elapsed) {}
