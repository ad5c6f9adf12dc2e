package dev.switchback.check.engine.limit;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Ends a search that can have no verdict. The message is for the user. */
public final class Inconclusive extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What a search can run out of. */
    public enum Limit {
        TIME,
        STATES,
        MEMORY,
        PREEMPTIONS
    }

    private @Nullable Limit limit;

    public Inconclusive(String message) {
        this(message, null);
    }

    public Inconclusive(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }

    public static Inconclusive outOfMemory() {
        return limit(
                Limit.MEMORY,
                "a heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MiB; raise it with the JVM's -Xmx option, or use fewer processes or operations.");
    }

    /** Blames a user's code for what it threw, unless that is the explorer's own way to stop. */
    public static Inconclusive threw(String who, Throwable thrown) {
        if (thrown instanceof RunEnded ended) {
            throw ended;
        }
        if (thrown instanceof Inconclusive reason) {
            return reason;
        }
        if (thrown instanceof OutOfMemoryError) {
            return outOfMemory();
        }
        String source = SourceLines.innermost(thrown.getStackTrace());
        return new Inconclusive(who + " threw " + thrown + (source.isEmpty() ? "" : " at " + source) + ".", thrown);
    }

    /** The search has run out of something. The text says how much there was, and how the user can give it more. */
    public static Inconclusive limit(Limit which, String text) {
        Inconclusive reached = new Inconclusive(
                "The search reached the limit on " + which.name().toLowerCase(Locale.ROOT) + ", " + text);
        reached.limit = which;
        return reached;
    }

    /** Whether a limit was reached. That casts no doubt on a fault that was found before. */
    public boolean isLimit() {
        return limit != null;
    }

    public boolean isLimit(Limit which) {
        return limit == which;
    }
}
