package dev.switchback.check.engine.search;

import dev.switchback.Progress;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Tracks whether a progress condition has let a stage off its promise to commit. The state is {@link #CALM}, {@link
 * #CONTENDED}, or the process that took the latest step if that one is in the middle of an operation.
 */
public final class Contention<S> {
    static final int CALM = -1;
    static final int CONTENDED = -2;

    private final Progress progress;
    private final Program<S> program;
    private final boolean tracked;
    private final boolean staleReads;

    Contention(Progress progress, Program<S> program, boolean staleReads) {
        this.staleReads = staleReads;
        this.progress = progress;
        this.program = program;
        tracked = progress == Progress.OWNER_ONLY
                || progress == Progress.NO_INTERVAL_CONTENTION
                || progress == Progress.NO_STEP_CONTENTION;
    }

    /** Whether the order of any two steps may yet decide if there is contention. */
    public boolean isUndecided(State<S> state) {
        return tracked && state.contention != CONTENDED;
    }

    /** A flush, which has no transition, counts as a step of the store's owner. */
    int after(State<S> before, int process, @Nullable Transition<S> step) {
        if (!isUndecided(before)) {
            return before.contention;
        }
        Action action = program.next(before.program, process);
        if (step != null
                && action.operation() == Action.NONE
                && action.instruction().location() == Instruction.NOWHERE) {
            return before.contention;
        }
        boolean begins = step != null && action.begins();
        return switch (progress) {
            case OWNER_ONLY -> begins && process != 0 ? CONTENDED : CALM;
            case NO_INTERVAL_CONTENTION -> begins && anyOtherMidOperation(before, process) ? CONTENDED : CALM;
            default -> {
                // To miss a write of an operation that is still open is to have that write come later.
                boolean overtakes =
                        staleReads && step != null && step.spurious() && anyOtherMidOperation(before, process);
                if (overtakes || (action.isMidOperation() && before.contention != process)) {
                    yield CONTENDED;
                }
                yield (step == null ? action : program.next(step.state(), process)).isMidOperation() ? process : CALM;
            }
        };
    }

    /** What is wrong with an abort in this state, or null if it is allowed. */
    @Nullable
    Fault ofAbort(int contention, int process) {
        String reason = switch (progress) {
            case NONE -> null;
            case OWNER_ONLY -> "only the owner has called";
            case NO_INTERVAL_CONTENTION -> "no two operations have overlapped";
            case NO_STEP_CONTENTION -> "nobody has taken a step between two steps of another's operation";
            case LOCK_FREE, WAIT_FREE, BLOCKING -> "it must always commit";
        };
        return reason == null || contention == CONTENDED
                ? null
                : new Fault(
                        Fault.Kind.PROGRESS,
                        process,
                        "Progress (" + progress + ") is violated: p" + process + " aborts although " + reason + ".");
    }

    private boolean anyOtherMidOperation(State<S> state, int except) {
        for (int process = 0; process < program.processes(state.program); process++) {
            if (process != except && program.next(state.program, process).isMidOperation()) {
                return true;
            }
        }
        return false;
    }
}
