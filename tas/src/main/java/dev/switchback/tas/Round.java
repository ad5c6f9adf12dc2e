package dev.switchback.tas;

import dev.switchback.WaitFree;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** One round of a {@link ResettableTestAndSet}: a one-shot chain, and the record of who has won it. */
final class Round {
    private static final RefRegister<Round, Thread> WINNER =
            RefRegister.of(MethodHandles.lookup(), Round.class, "winner");
    private static final BooleanRegister<Round> OWNER_WON =
            BooleanRegister.of(MethodHandles.lookup(), Round.class, "ownerWon");

    private final WaitFree<Attempt, Boolean, Standing> chain;

    /** The chain's first stage and its owner, if the round is biased. */
    private final @Nullable BiasedTestAndSet biased;

    private final @Nullable Thread owner;

    /** Who won the last {@code streak} rounds before this one. */
    private final @Nullable Thread leader;

    private final int streak;

    /** The winner, unless that is the owner. Plain will do: a thread only asks whether it wrote this itself. */
    @SuppressWarnings("unused")
    private @Nullable Thread winner;

    /** Read and written by the owner only. Apart from {@code winner}, since storing a reference costs a GC barrier. */
    @SuppressWarnings("unused")
    private boolean ownerWon;

    Round(
            WaitFree<Attempt, Boolean, Standing> chain,
            @Nullable BiasedTestAndSet biased,
            @Nullable Thread leader,
            int streak) {
        Environment.created(this);
        this.chain = chain;
        this.biased = biased;
        owner = biased == null ? null : Environment.currentThread();
        this.leader = leader;
        this.streak = streak;
    }

    boolean testAndSet(Thread caller) {
        if (!chain.apply(0, Attempt.TEST_AND_SET, null)) {
            return false;
        }
        if (caller == owner) {
            OWNER_WON.setPlain(this, true);
        } else {
            WINNER.setPlain(this, caller);
        }
        return true;
    }

    boolean isWonBy(Thread caller) {
        return caller == owner ? OWNER_WON.getPlain(this) : WINNER.getPlain(this) == caller;
    }

    /** For the winner: starts this same round again, which only a standing bias allows. */
    boolean reopen(Thread caller) {
        if (caller != owner || biased == null || !biased.reopen()) {
            return false;
        }
        OWNER_WON.setPlain(this, false);
        return true;
    }

    /** How many rounds in a row {@code caller} has won, this one included. */
    int streakOf(Thread caller) {
        return caller == leader ? streak + 1 : 1;
    }
}
