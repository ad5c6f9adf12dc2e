package dev.switchback.check.engine.limit;

/** Unwinds a process whose run is over. Code that catches it gets it again at its next step. */
public final class RunEnded extends Error {
    private static final long serialVersionUID = 1;

    public RunEnded() {
        super("the explorer has ended this run", null, false, false);
    }
}
