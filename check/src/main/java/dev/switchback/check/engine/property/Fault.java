package dev.switchback.check.engine.property;

/**
 * What is wrong with a schedule.
 *
 * @param process whose fault it is, or {@link #NOBODY}
 * @param sentence for the user; the engine never reads it
 */
public record Fault(Kind kind, int process, String sentence) {
    public static final int NOBODY = -1;

    /** The API's {@code Violation} has the same constants, and describes them. */
    public enum Kind {
        NOT_LINEARIZABLE,
        DEADLOCK,
        EXCEPTION,
        PROGRESS,
        STEP_BOUND,
        TASK,
        NOT_COMPOSABLE,
        NOT_ABSTRACT,
        MONITOR,
        DATA_RACE,
        INVARIANT,
        FORBIDDEN_OUTCOME
    }

    public Fault(Kind kind, String sentence) {
        this(kind, NOBODY, sentence);
    }
}
