package dev.switchback.bias;

import org.jspecify.annotations.Nullable;

/** A {@link Switchback}'s state while a thread is about to take it to a fast stage. */
final class Announced<F, S> extends State<F> {
    /** The state of every object that no call has reached, so that any thread may take it without a fence. */
    static final Announced<?, ?> UNUSED = new Announced<>(null);

    /** The state if that is cancelled, or null if the object is unused and still has its first fallback. */
    final @Nullable Shared<F, S> shared;

    Announced(@Nullable Shared<F, S> shared) {
        super(NOBODY, null);
        this.shared = shared;
    }

    @Override
    long switches() {
        return shared == null ? 0 : shared.switches();
    }
}
