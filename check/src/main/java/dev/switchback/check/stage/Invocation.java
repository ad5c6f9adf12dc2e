package dev.switchback.check.stage;

import org.jspecify.annotations.Nullable;

/** The arguments of one call to a stage: what the monitors of this package get as the request. */
record Invocation<Q, V>(Q request, @Nullable V inherited) {
    @Override
    public String toString() {
        return inherited == null ? request.toString() : request + " inheriting " + inherited;
    }
}
