package dev.switchback.universal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How one run of an operation on a replica ended.
 *
 * @param value what it returned or threw; dropped once its caller has it, so that the log does not keep it alive
 */
record Verdict(Kind kind, @Nullable Object value) {
    enum Kind {
        RETURNED,
        /** It threw an exception, as it does on every replica. What it changed before that stands. */
        THREW,
        /** It met an {@link Error}, which need not recur, or its caller gave up. No replica keeps any of it. */
        CANCELLED
    }

    private static final Verdict RETURNED = new Verdict(Kind.RETURNED, null);
    private static final Verdict THREW = new Verdict(Kind.THREW, null);
    static final Verdict CANCELLED = new Verdict(Kind.CANCELLED, null);

    boolean isCancelled() {
        return kind == Kind.CANCELLED;
    }

    /** Tells whether a replica on which the run ended like this is in the state that was agreed on. */
    boolean matches(Verdict agreed) {
        return kind == agreed.kind && !isCancelled();
    }

    Verdict withoutValue() {
        return kind == Kind.RETURNED ? RETURNED : kind == Kind.THREW ? THREW : CANCELLED;
    }

    @Nullable
    Object respond() {
        if (kind == Kind.RETURNED) {
            return value;
        }
        throw Failures.rethrow((Throwable) Objects.requireNonNull(value));
    }
}
