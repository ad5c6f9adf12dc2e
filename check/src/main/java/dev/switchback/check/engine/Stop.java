package dev.switchback.check.engine;

/** Unwinds a process whose run is over. Code that catches it gets it again at its next step. */
final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
        super("the explorer has ended this run", null, false, false);
    }
}
