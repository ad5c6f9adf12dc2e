package dev.switchback.check;

/** The kinds of fault. In JSON each is spelt in lower case with hyphens, as in {@code not-linearizable}. */
public enum Violation {
    /** No order of the operations fits their responses and real time. */
    NOT_LINEARIZABLE,
    /** From some state the processes cannot all finish. That includes spinning for ever. */
    DEADLOCK,
    /** The code threw. */
    EXCEPTION,
    /** An operation aborts or loops although the progress condition forbids it. */
    PROGRESS,
    /** An operation takes more steps than its bound. */
    STEP_BOUND,
    /** A task does not allow the outputs. */
    TASK,
    /** A stage is not safely composable. */
    NOT_COMPOSABLE,
    /** A stage breaks one of the properties of an Abstract. */
    NOT_ABSTRACT,
    /** The user's own {@link Monitor} objects. */
    MONITOR,
    /** Two accesses {@linkplain Race race}, and the explorer {@linkplain Explorer#forbiddingRaces forbids} that. */
    DATA_RACE,
    /** An {@linkplain Scenario#invariant invariant} is false. */
    INVARIANT,
    /** A test of jcstress reaches an outcome that its rules forbid, or do not name. */
    FORBIDDEN_OUTCOME
}
