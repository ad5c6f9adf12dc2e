package dev.switchback.bias;

/**
 * A {@link Switchback}'s state while a thread is about to take it to a fast stage.
 *
 * @param shared the state if that is cancelled
 * @param unused whether no call has reached the fallback yet, so that any thread may take it without a fence
 */
record Announced<S>(Shared<S> shared, boolean unused) {}
