package dev.switchback.bias;

/** A {@link Switchback}'s state while a thread is about to take it to a fast stage. */
final class Announced<F, S> extends State<F> {
    /** The state if that is cancelled. */
    final Shared<F, S> shared;

    /** Whether no call has reached the fallback yet, so that any thread may take it without a fence. */
    final boolean unused;

    Announced(Shared<F, S> shared, boolean unused) {
        super(NOBODY, null);
        this.shared = shared;
        this.unused = unused;
    }
}
