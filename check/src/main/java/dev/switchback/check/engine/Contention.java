package dev.switchback.check.engine;

import dev.switchback.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Tracks whether a progress condition has let a stage off its promise to commit. The state is {@link #CALM}, {@link
 * #CONTENDED}, or the process that took the latest step if that one is in the middle of an operation.
 */
final class Contention {
    static final int CALM = -1;
    static final int CONTENDED = -2;

    private final Progress progress;

    Contention(Progress progress) {
        this.progress = progress;
    }

    /** Whether the order of steps matters to it. */
    boolean isTracked() {
        return progress == Progress.OWNER_ONLY
                || progress == Progress.NO_INTERVAL_CONTENTION
                || progress == Progress.NO_STEP_CONTENTION;
    }

    /** A flush counts as a step of the store's owner. */
    int after(State before, int process, @Nullable Edge edge) {
        Step step = before.nodes[process].step;
        boolean idle = edge != null && step.operation() == Step.NONE && step.cell() == Step.NONE;
        if (before.contention == CONTENDED || idle) {
            return before.contention;
        }
        boolean begins = edge != null && step.begins();
        return switch (progress) {
            case OWNER_ONLY -> begins && process != 0 ? CONTENDED : CALM;
            case NO_INTERVAL_CONTENTION -> begins && anyMidOperation(before) ? CONTENDED : CALM;
            case NO_STEP_CONTENTION -> {
                if (step.isMidOperation() && before.contention != process) {
                    yield CONTENDED;
                }
                yield (edge == null ? step : edge.target.step).isMidOperation() ? process : CALM;
            }
            default -> CALM;
        };
    }

    /** The sentence for an abort in this state, or null if it is allowed. */
    @Nullable
    String objection(int contention, int process) {
        String reason = switch (progress) {
            case NONE -> null;
            case OWNER_ONLY -> "only the owner has called";
            case NO_INTERVAL_CONTENTION -> "no two operations have overlapped";
            case NO_STEP_CONTENTION -> "nobody has taken a step between two steps of another's operation";
            case LOCK_FREE, WAIT_FREE -> "it must always commit";
        };
        return reason == null || contention == CONTENDED
                ? null
                : "Progress (" + progress + ") is violated: p" + process + " aborts although " + reason + ".";
    }

    private static boolean anyMidOperation(State state) {
        for (Node node : state.nodes) {
            if (node.step.isMidOperation()) {
                return true;
            }
        }
        return false;
    }
}
