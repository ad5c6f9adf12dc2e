package dev.switchback.consensus;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import dev.switchback.register.ArrayRegister;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Consensus among n processes from 2n + 2 registers (after Attiya, Guerraoui, Hendler and Kuznetsov). It commits unless
 * there has been step contention, and takes at most 4n + 6 steps.
 *
 * <p>The request is a proposal and the response the decision. If any caller commits, every abort carries its value.
 * Proposals are compared by identity, so all callers get the very same object.
 *
 * @param <T> what is decided
 */
public final class AbortableBakery<T> implements Abortable<T, T, T> {
    private static final int MAX_PROCESSES = 1 << 16;

    private record Ballot(long round, Object value) {}

    private static final ArrayRegister<Ballot> PROPOSED = ArrayRegister.of("proposed");
    private static final ArrayRegister<Ballot> CONFIRMED = ArrayRegister.of("confirmed");
    private static final BooleanRegister<AbortableBakery<?>> QUIT =
            BooleanRegister.of(MethodHandles.lookup(), AbortableBakery.class, "quit");
    private static final RefRegister<AbortableBakery<?>, Object> DECIDED =
            RefRegister.of(MethodHandles.lookup(), AbortableBakery.class, "decided");

    /** A: each process's latest ballot, written by that process only. */
    private final @Nullable Object[] proposed;

    /** B: each process's latest ballot that was unopposed after it had been proposed. */
    private final @Nullable Object[] confirmed;

    /** Quit: written before an abort reads {@code decided}. */
    @SuppressWarnings("unused")
    private boolean quit;

    /** Dec: written before a commit reads {@code quit}. Every writer writes the same value. */
    @SuppressWarnings("unused")
    private @Nullable T decided;

    /**
     * Makes a stage with nothing decided.
     *
     * @param processes how many process numbers it accepts, from 1 to 65,536
     * @throws IllegalArgumentException if that is out of range
     */
    public AbortableBakery(int processes) {
        if (processes < 1 || processes > MAX_PROCESSES) {
            throw new IllegalArgumentException(
                    "a bakery serves 1 to " + MAX_PROCESSES + " processes, not " + processes);
        }
        Environment.created(this);
        proposed = PROPOSED.newArray(processes);
        confirmed = CONFIRMED.newArray(processes);
    }

    @Override
    @SuppressWarnings("unchecked") // the static registers cannot name T
    public Outcome<T, T> invoke(int process, T request, @Nullable T inherited) {
        Processes.check(process, capacity());
        T proposal = Proposals.of(request, inherited);
        Ballot ballot = chooseBallot(proposal);
        PROPOSED.setVolatile(proposed, process, ballot);
        if (isUnopposed(ballot)) {
            CONFIRMED.setVolatile(confirmed, process, ballot);
            if (isUnopposed(ballot)) {
                DECIDED.setVolatile(this, ballot.value()); // before reading quit, or an abort can miss the decision
                if (!QUIT.getVolatile(this)) {
                    return new Commit<>((T) ballot.value());
                }
            }
        }
        QUIT.setVolatile(this, true);
        T seen = (T) DECIDED.getVolatile(this);
        return new Abort<>(seen == null ? proposal : seen);
    }

    /** Joins the highest round if it has one value. Otherwise opens the next, with the latest confirmed value. */
    private Ballot chooseBallot(T proposal) {
        Ballot highest = null;
        boolean split = false;
        for (int other = 0; other < proposed.length; other++) {
            Ballot seen = PROPOSED.getVolatile(proposed, other);
            if (seen != null && (highest == null || seen.round() > highest.round())) {
                highest = seen;
                split = false;
            } else if (seen != null && highest != null && opposes(seen, highest)) {
                split = true;
            }
        }
        if (highest != null && !split) {
            return highest;
        }
        Ballot latest = null;
        for (int other = 0; other < confirmed.length; other++) {
            Ballot seen = CONFIRMED.getVolatile(confirmed, other);
            if (seen != null && (latest == null || seen.round() > latest.round())) {
                latest = seen;
            }
        }
        return new Ballot(highest == null ? 0 : highest.round() + 1, latest == null ? proposal : latest.value());
    }

    private boolean isUnopposed(Ballot ballot) {
        for (int other = 0; other < proposed.length; other++) {
            Ballot seen = PROPOSED.getVolatile(proposed, other);
            if (seen != null && opposes(seen, ballot)) {
                return false;
            }
        }
        return true;
    }

    private static boolean opposes(Ballot seen, Ballot ballot) {
        return seen.round() > ballot.round() || (seen.round() == ballot.round() && seen.value() != ballot.value());
    }

    @Override
    public Progress progress() {
        return Progress.NO_STEP_CONTENTION;
    }

    @Override
    public int capacity() {
        return proposed.length;
    }
}
