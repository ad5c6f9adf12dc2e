package dev.switchback.consensus;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Processes;
import dev.switchback.Progress;
import dev.switchback.modules.Splitter;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Consensus from a splitter and three registers (after Luchangco, Moir and Shavit). It commits unless there has been
 * interval contention, and takes at most eight steps however many processes there are. Process numbers must be
 * distinct, but need not be dense.
 *
 * <p>The request is a proposal and the response the decision. If any caller commits, every abort carries its value.
 *
 * @param <T> what is decided
 */
public final class SplitConsensus<T> implements Abortable<T, T, T> {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<SplitConsensus<?>, Object> TENTATIVE =
            RefRegister.of(LOOKUP, SplitConsensus.class, "tentative");
    private static final BooleanRegister<SplitConsensus<?>> CONTENDED =
            BooleanRegister.of(LOOKUP, SplitConsensus.class, "contended");
    private static final RefRegister<SplitConsensus<?>, Commit<?, ?>> DECIDED =
            RefRegister.of(LOOKUP, SplitConsensus.class, "decided");

    private final Splitter splitter;

    /** V: written by the one caller that stops, before it reads {@code contended}. */
    @SuppressWarnings("unused")
    private @Nullable T tentative;

    /** C: written by the others, before they read {@code tentative}. */
    @SuppressWarnings("unused")
    private boolean contended;

    /** D: written by the caller that commits. It holds the outcome itself, so later callers allocate nothing. */
    @SuppressWarnings("unused")
    private @Nullable Commit<T, T> decided;

    /** Makes a stage with nothing decided. */
    public SplitConsensus() {
        Environment.created(this);
        splitter = new Splitter();
    }

    @Override
    @SuppressWarnings("unchecked") // the static registers cannot name T
    public Outcome<T, T> invoke(int process, T request, @Nullable T inherited) {
        Processes.check(process, capacity());
        T proposal = Proposals.of(request, inherited);
        Commit<T, T> decision = (Commit<T, T>) DECIDED.getVolatile(this);
        if (decision != null) {
            return decision;
        }
        if (splitter.enter(process) == Splitter.Direction.STOP) {
            TENTATIVE.setVolatile(this, proposal);
            if (CONTENDED.getVolatile(this)) {
                return new Abort<>(proposal);
            }
            Commit<T, T> commit = new Commit<>(proposal);
            DECIDED.setVolatile(this, commit); // out before returning, or the next caller aborts with no contention
            return commit;
        }
        CONTENDED.setVolatile(this, true);
        T seen = (T) TENTATIVE.getVolatile(this);
        return new Abort<>(seen == null ? proposal : seen);
    }

    @Override
    public Progress progress() {
        return Progress.NO_INTERVAL_CONTENTION;
    }
}
