package dev.switchback.tas;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.StageCounts;
import dev.switchback.register.BooleanRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A round that its owner plays over and over: {@code biased.orElse(hardware)}, flattened by hand. The round is its own
 * first stage, so that the owner needs no record of its wins and calls only methods small enough to be inlined
 * whatever the profile. WinAndResetBench has the plain chain beside it.
 */
final class BiasedRound extends BiasedTestAndSet implements Round {
    private static final BooleanRegister<BiasedRound> OWNER_ABORTED =
            BooleanRegister.of(MethodHandles.lookup(), BiasedRound.class, "ownerAborted");

    private final ChainRound fallback;
    private final @Nullable Abortable<Attempt, Boolean, Standing> counted;

    /**
     * Whether the owner set {@code taken} without winning by it. Recording this exception, and not each win, keeps the
     * record off the fast path. Only the owner touches it.
     */
    @SuppressWarnings("unused")
    private boolean ownerAborted;

    /** Makes a round that the calling thread owns. */
    BiasedRound(ChainRound fallback, @Nullable StageCounts counts) {
        this.fallback = fallback;
        counted = counts == null ? null : counted(counts, "biased");
    }

    /** This and all that the owner calls from here stay within 35 bytes, the most inlined at a site that is not hot. */
    boolean testAndSet() {
        return settle(counted == null && isOwner() ? invokeAsOwner() : invokeAsAnyone());
    }

    private Outcome<Boolean, Standing> invokeAsAnyone() {
        return (counted == null ? this : counted).invoke(0, Attempt.TEST_AND_SET, null);
    }

    private boolean settle(Outcome<Boolean, Standing> outcome) {
        return outcome == Answers.WINNER || (outcome != Answers.LOSER && fallBack());
    }

    private boolean fallBack() {
        if (isOwner()) {
            OWNER_ABORTED.setPlain(this, true);
        }
        return fallback.testAndSet();
    }

    @Override
    public boolean isWonBy(Thread caller) {
        return fallback.isWonBy(caller) || (isTakenByCaller() && !OWNER_ABORTED.getPlain(this));
    }

    @Override
    public int streakOf(Thread winner) {
        return 1;
    }
}
