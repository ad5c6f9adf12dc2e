package dev.switchback.check.engine.limit;

import org.jspecify.annotations.Nullable;

/** Ends a search that can have no verdict. The message is for the user. */
public final class Inconclusive extends RuntimeException {
    private static final long serialVersionUID = 1;

    private boolean limit;

    public Inconclusive(String message) {
        this(message, null);
    }

    public Inconclusive(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }

    public static Inconclusive outOfMemory() {
        return limit("memory, a heap of "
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

    /** The search has run out of what the text names, which the user can give it more of. */
    static Inconclusive limit(String what) {
        Inconclusive reached = new Inconclusive("The search reached the limit on " + what);
        reached.limit = true;
        return reached;
    }

    /** Whether time, states or memory ran out. That casts no doubt on a fault that was found before. */
    public boolean isLimit() {
        return limit;
    }
}
