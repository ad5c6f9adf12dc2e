package dev.switchback.check.engine;

import org.jspecify.annotations.Nullable;

/** Ends a search that can have no verdict. The message is for the user. */
final class Inconclusive extends RuntimeException {
    private static final long serialVersionUID = 1;

    Inconclusive(String message) {
        this(message, null);
    }

    Inconclusive(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }

    static Inconclusive outOfMemory() {
        return new Inconclusive("The search reached the limit on memory, a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB; raise it with the JVM's -Xmx option, or use fewer processes or operations.");
    }

    static Inconclusive threw(String who, Throwable thrown) {
        String source = Frames.source(thrown.getStackTrace());
        return new Inconclusive(who + " threw " + thrown + (source.isEmpty() ? "" : " at " + source) + ".", thrown);
    }
}
