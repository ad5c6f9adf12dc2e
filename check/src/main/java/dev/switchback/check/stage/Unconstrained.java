package dev.switchback.check.stage;

import dev.switchback.check.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The monitor of a run that no chain of safe stages makes: one in which some calls inherit a value and others do not, or
 * the inherited values stand for no history, or a process calls again although its last call can have no answer.
 */
enum Unconstrained implements Monitor {
    INSTANCE;

    @Override
    public Monitor invoked(int process, Object request) {
        return this;
    }

    @Override
    public Monitor returned(int process, Object response) {
        return this;
    }

    @Override
    public @Nullable String violation() {
        return null;
    }

    @Override
    public Monitor renamed(int[] to) {
        return this;
    }
}
