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
 * One-shot test-and-set that its owner, the thread that made it, wins with no fence and no atomic instruction. It
 * commits as long as only the owner has called. The first other caller pays for a {@linkplain
 * dev.switchback.bias.AsymmetricFence heavy fence}. Any process number from 0 will do.
 */
public final class BiasedTestAndSet implements Abortable<Attempt, Boolean, Standing> {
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
    public Outcome<Boolean, Standing> invoke(int process, Attempt request, @Nullable Standing inherited) {
        Processes.check(process, capacity());
        if (inherited == Standing.LOST) {
            return LOSER;
        }
        if (!bias.isOwner()) {
            bias.revoke();
            return TAKEN.getAcquire(this) ? LOSER : ABORT_MAY_WIN;
        }
        if (TAKEN.getPlain(this)) {
            return LOSER;
        }
        TAKEN.setRelease(this, true);
        return bias.confirm() ? WINNER : ABORT_MAY_WIN;
    }

    /**
     * For the winner of a chain that starts here: opens this stage again, unless the bias has been revoked. While it
     * stands, the winner can only be the owner, and no later stage has been touched.
     */
    boolean reopen() {
        if (bias.isRevoked()) {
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
