package dev.switchback.universal;

import org.jspecify.annotations.Nullable;

/** A round with no fast stages: one immutable state, which the next update replaces by compare-and-set. */
final class CasRound<S> extends Round<S> {
    private final S state;

    /** Who installed this round, and how many in a row. An id keeps no ended thread alive. */
    private final long installer;

    private final int streak;

    CasRound(S state, @Nullable Delivery<S> deliveries, long installer, int streak) {
        super(deliveries);
        this.state = state;
        this.installer = installer;
        this.streak = streak;
    }

    int streakOf(long thread) {
        return installer == thread ? streak : 0;
    }

    @Override
    S read() {
        return state;
    }

    @Override
    S close() {
        return state;
    }

    @Override
    boolean isOpen() {
        return false;
    }

    @Override
    boolean ranOut() {
        return false;
    }
}
