package dev.switchback.tas;

import static dev.switchback.tas.Answers.ABORT_LOST;
import static dev.switchback.tas.Answers.ABORT_MAY_WIN;
import static dev.switchback.tas.Answers.LOSER;
import static dev.switchback.tas.Answers.WINNER;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * One-shot test-and-set from four registers: A1 of Alistarh, Guerraoui, Kuznetsov and Losa, repaired. It commits unless
 * there has been step contention, and takes at most nine steps however many processes there are.
 *
 * <p>It tells callers apart by their thread, so any process number from 0 will do, even a shared one.
 */
public final class RegisterTestAndSet implements Abortable<Attempt, Boolean, Standing> {
    /*
     * A caller signs "entrant", passes the door ("closed") and finds its signature intact only if it is the sole one to get that
     * far. It then races with those who found theirs overwritten: it sets "taken" and reads "aborted", they set
     * "aborted" and read "taken". So either it sees them and aborts too, or they see it and lose.
     *
     * Each write is followed by a read of another register that must not overtake it, so each is volatile.
     */

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<RegisterTestAndSet, Thread> ENTRANT =
            RefRegister.of(LOOKUP, RegisterTestAndSet.class, "entrant");
    private static final BooleanRegister<RegisterTestAndSet> CLOSED =
            BooleanRegister.of(LOOKUP, RegisterTestAndSet.class, "closed");
    private static final BooleanRegister<RegisterTestAndSet> TAKEN =
            BooleanRegister.of(LOOKUP, RegisterTestAndSet.class, "taken");
    private static final BooleanRegister<RegisterTestAndSet> ABORTED =
            BooleanRegister.of(LOOKUP, RegisterTestAndSet.class, "aborted");

    private final boolean soloFast;

    /** P: the latest caller to have found this empty. */
    @SuppressWarnings("unused")
    private @Nullable Thread entrant;

    /** S: the door. The paper stores an id here, but only ever asks whether there is one. */
    @SuppressWarnings("unused")
    private boolean closed;

    /** V: set by the one caller that finds itself still in {@code entrant}. */
    @SuppressWarnings("unused")
    private boolean taken;

    /** Set by those that do not. */
    @SuppressWarnings("unused")
    private boolean aborted;

    /** Makes a stage in which every caller aborts once any has met contention. */
    public RegisterTestAndSet() {
        this(false);
    }

    private RegisterTestAndSet(boolean soloFast) {
        Environment.created(this);
        this.soloFast = soloFast;
    }

    /**
     * Makes the solo-fast variant, in which a caller aborts only if it meets step contention itself.
     *
     * @return a new stage
     */
    public static RegisterTestAndSet soloFast() {
        return new RegisterTestAndSet(true);
    }

    @Override
    public Outcome<Boolean, Standing> invoke(int process, Attempt request, @Nullable Standing inherited) {
        Processes.check(process, capacity());
        Thread caller = Environment.currentThread();
        if (!soloFast && ABORTED.getVolatile(this)) {
            return ABORT_LOST; // never MAY_WIN: a loser may have finished before this call began
        }
        if (inherited == Standing.LOST || TAKEN.getVolatile(this) || ENTRANT.getVolatile(this) != null) {
            return LOSER;
        }
        ENTRANT.setVolatile(this, caller);
        if (CLOSED.getVolatile(this)) {
            return LOSER;
        }
        CLOSED.setVolatile(this, true);
        if (ENTRANT.getVolatile(this) == caller) {
            TAKEN.setVolatile(this, true);
            return ABORTED.getVolatile(this) ? ABORT_MAY_WIN : WINNER;
        }
        ABORTED.setVolatile(this, true);
        return TAKEN.getVolatile(this) ? LOSER : ABORT_MAY_WIN;
    }

    @Override
    public Progress progress() {
        return Progress.NO_STEP_CONTENTION;
    }
}
