package dev.switchback.check.engine.property;

import org.jspecify.annotations.Nullable;

/** A specification, as a pure function on immutable states. */
@FunctionalInterface
public interface SequentialObject {
    /** The next state and the response. Both are compared by {@code equals}. */
    record Reply(Object state, Object response) {}

    /** Returns null if the request has to wait in this state. */
    @Nullable
    Reply apply(Object state, Object request);
}
