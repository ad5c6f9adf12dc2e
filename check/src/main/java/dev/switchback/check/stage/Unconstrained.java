package dev.switchback.check.stage;

import dev.switchback.check.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The monitor of a run in which some calls inherit a value and others do not. No chain makes such a run: a stage is
 * either the first for all callers or for none.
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
