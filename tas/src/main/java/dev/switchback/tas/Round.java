package dev.switchback.tas;

/** One round of a {@link ResettableTestAndSet}: a one-shot chain that knows who has won it. */
sealed interface Round permits ChainRound, BiasedRound {
    boolean isWonBy(Thread caller);

    /** How many rounds in a row {@code winner} has won, this one included. A revocation starts the count again. */
    int streakOf(Thread winner);
}
