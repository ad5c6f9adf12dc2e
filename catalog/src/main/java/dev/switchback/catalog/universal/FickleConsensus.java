package dev.switchback.catalog.universal;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.check.Caller;
import dev.switchback.consensus.CasConsensus;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for every abortable consensus, in one step: a call may abort before it proposes, abort after, or commit. An
 * Abstract ignores the value of an abort, so nothing else that a real consensus does can matter to its safety.
 */
final class FickleConsensus implements Abortable<Object, Object, Object> {
    /** Each process's caller, in a slot that only that process touches. */
    static final class Callers {
        private final Caller[] byProcess;

        Callers(int processes) {
            byProcess = new Caller[processes];
        }

        void add(Caller caller) {
            byProcess[caller.id()] = caller;
        }

        Caller get(int process) {
            return byProcess[process];
        }
    }

    private enum Whim {
        ABORT_AT_ONCE,
        PROPOSE_AND_ABORT,
        COMMIT
    }

    private final CasConsensus<Object> decision = new CasConsensus<>();

    /** By process number. Each process enters itself before its first call. */
    private final Callers callers;

    FickleConsensus(Callers callers) {
        this.callers = callers;
    }

    @Override
    public Outcome<Object, Object> invoke(int process, Object request, @Nullable Object inherited) {
        Whim whim = Objects.requireNonNull(callers.get(process)).choose(List.of(Whim.values()));
        Object decided = whim == Whim.ABORT_AT_ONCE ? request : decision.apply(process, request, inherited);
        return whim == Whim.COMMIT ? Outcome.commit(decided) : Outcome.abort(decided);
    }

    @Override
    public Progress progress() {
        return Progress.NONE;
    }
}
