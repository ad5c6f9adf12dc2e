package dev.switchback.tas;

import dev.switchback.WaitFree;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** A round that is played once, on any chain. */
final class ChainRound implements Round {
    private static final RefRegister<ChainRound, Thread> WINNER =
            RefRegister.of(MethodHandles.lookup(), ChainRound.class, "winner");

    private final WaitFree<Attempt, Boolean, Standing> chain;

    /** Who won the last {@code streak} rounds before this one: an id, which keeps no ended thread alive. */
    private final long leader;

    private final int streak;

    /** Plain will do: a thread only asks whether it wrote this itself. */
    @SuppressWarnings("unused")
    private @Nullable Thread winner;

    ChainRound(WaitFree<Attempt, Boolean, Standing> chain, long leader, int streak) {
        Environment.created(this);
        this.chain = chain;
        this.leader = leader;
        this.streak = streak;
    }

    boolean testAndSet() {
        boolean won = chain.apply(0, Attempt.TEST_AND_SET, null);
        if (won) {
            WINNER.setPlain(this, Environment.currentThread());
        }
        return won;
    }

    @Override
    public boolean isWonBy(Thread caller) {
        return WINNER.getPlain(this) == caller;
    }

    @Override
    public int streakOf(Thread winner) {
        return winner.getId() == leader ? streak + 1 : 1;
    }
}
