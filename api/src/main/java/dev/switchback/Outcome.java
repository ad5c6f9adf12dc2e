package dev.switchback;

/**
 * What a stage answers. Outcomes are immutable, so a stage with few answers can keep them in constants.
 *
 * @param <R> the response
 * @param <V> the switch value
 */
public sealed interface Outcome<R, V> permits Commit, Abort {}
