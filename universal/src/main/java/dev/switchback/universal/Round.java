package dev.switchback.universal;

import org.jspecify.annotations.Nullable;

/** One life of a chain's fast stages. It starts from a state, takes requests until it is closed, and is replaced. */
abstract sealed class Round<S> permits CasRound, BiasedRound, StagedRound {
    private final @Nullable Delivery<S> deliveries;

    Round(@Nullable Delivery<S> deliveries) {
        this.deliveries = deliveries;
    }

    /** Returns the current state, or the final one, and adds nothing to any history. */
    abstract S read();

    /** Ends the round for good. Every caller gets the same state, which includes every request that committed. */
    abstract S close();

    /** Tells whether the fast stages still take requests. */
    abstract boolean isOpen();

    /** After {@link #close}: whether the round merely ran out, so that the caller should start another like it. */
    abstract boolean ranOut();

    /** Gives the calls that this round's installer helped their results. Done before the round is replaced. */
    final void deliver() {
        for (Delivery<S> delivery = deliveries; delivery != null; delivery = delivery.rest()) {
            delivery.call().deliver(delivery.result());
        }
    }
}
