package dev.switchback.consensus;

import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import dev.switchback.modules.AdoptCommit;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Adopt-commit as a consensus stage, on registers only. It commits unless there has been interval contention. Unlike the
 * other stages on registers, it also commits under any contention while all proposals are equal. A call takes at most
 * n + 5 steps for n process numbers.
 *
 * <p>The request is a proposal and the response the decision. If any caller commits, every abort carries its value.
 *
 * @param <T> what is decided: immutable, and compared with {@code equals}
 */
public final class AdoptCommitConsensus<T> implements Abortable<T, T, T> {
    private static final RefRegister<AdoptCommitConsensus<?>, Object> DECIDED =
            RefRegister.of(MethodHandles.lookup(), AdoptCommitConsensus.class, "decided");

    private final AdoptCommit<T> round;

    /** Written by those who commit. Without it, a later caller with another proposal would abort although alone. */
    @SuppressWarnings("unused")
    private @Nullable T decided;

    /**
     * Makes a stage with nothing decided.
     *
     * @param processes how many process numbers it accepts, from 1 to 65,536
     * @throws IllegalArgumentException if that is out of range
     */
    public AdoptCommitConsensus(int processes) {
        Environment.created(this);
        round = new AdoptCommit<>(processes);
    }

    @Override
    @SuppressWarnings("unchecked") // the static register cannot name T
    public Outcome<T, T> invoke(int process, T request, @Nullable T inherited) {
        Processes.check(process, capacity());
        T proposal = Proposals.of(request, inherited);
        T decision = (T) DECIDED.getVolatile(this);
        if (decision != null) {
            return new Commit<>(decision);
        }
        Outcome<T, T> outcome = round.propose(process, proposal);
        if (outcome instanceof Commit<T, T> commit) {
            DECIDED.setVolatile(this, commit.response()); // out before returning, or the next caller may abort
        }
        return outcome;
    }

    @Override
    public Progress progress() {
        return Progress.NO_INTERVAL_CONTENTION;
    }

    @Override
    public int capacity() {
        return round.capacity();
    }
}
