package dev.switchback.tas;

import static dev.switchback.tas.Answers.ABORT_MAY_WIN;
import static dev.switchback.tas.Answers.LOSER;
import static dev.switchback.tas.Answers.WINNER;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import dev.switchback.bias.Bias;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * One-shot test-and-set that its owner, the thread that made it, wins with no atomic instruction and, on x86, no fence. It
 * commits as long as only the owner has called. The first other caller pays for a {@linkplain
 * dev.switchback.bias.AsymmetricFence heavy fence}. Any process number from 0 will do.
 */
public sealed class BiasedTestAndSet implements Abortable<Attempt, Boolean, Standing> permits BiasedRound {
    private static final BooleanRegister<BiasedTestAndSet> TAKEN =
            BooleanRegister.of(MethodHandles.lookup(), BiasedTestAndSet.class, "taken");

    private final Bias bias;

    /** V: written by the owner only. It does not tell who won: the owner can set it, abort, and lose later. */
    @SuppressWarnings("unused")
    private boolean taken;

    /** Makes a stage that the calling thread owns. */
    public BiasedTestAndSet() {
        Environment.created(this);
        bias = Bias.toCurrentThread();
    }

    @Override
    public final Outcome<Boolean, Standing> invoke(int process, Attempt request, @Nullable Standing inherited) {
        Processes.check(process, capacity());
        if (inherited == Standing.LOST) {
            return LOSER;
        }
        if (bias.isOwner()) {
            return invokeAsOwner();
        }
        bias.revoke();
        return TAKEN.getAcquire(this) ? LOSER : ABORT_MAY_WIN;
    }

    final Outcome<Boolean, Standing> invokeAsOwner() {
        return TAKEN.getPlain(this) ? LOSER : take();
    }

    private Outcome<Boolean, Standing> take() {
        TAKEN.setRelease(this, true);
        return bias.confirm() ? WINNER : ABORT_MAY_WIN;
    }

    final boolean isOwner() {
        return bias.isOwner();
    }

    final boolean isTakenByCaller() {
        return bias.isOwner() && TAKEN.getPlain(this);
    }

    /**
     * Opens this stage again, if the caller has taken it and the bias still stands. Then the caller cannot have aborted,
     * so it is the winner, and nobody has reached a later stage.
     */
    final boolean reopen() {
        if (!isTakenByCaller() || bias.isRevoked()) {
            return false;
        }
        TAKEN.setRelease(this, false); // pairs with a revoker's acquire: what the winner did comes first
        return true;
    }

    @Override
    public Progress progress() {
        return Progress.OWNER_ONLY;
    }
}
