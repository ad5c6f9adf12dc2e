package dev.switchback.check.engine.property;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A safety property, as an immutable value that hears the operations' beginnings and ends. It is part of the state, and
 * is compared by {@code equals}.
 */
public interface Property {
    Property invoked(int process, Object request);

    Property returned(int process, Object response);

    /** What is wrong with the events so far, if anything. */
    @Nullable
    Fault fault();

    /** Hears, in place of {@link #returned}, of a release-only operation whose stores are still waiting. */
    default Property released(int process, Object response) {
        return returned(process, response);
    }

    /** Hears that the stores of the process's oldest released operation have drained. */
    default Property drained(int process) {
        return this;
    }

    /** The same with process {@code p} called {@code to[p]}, or null if the property tells processes apart. */
    default @Nullable Property renamed(int[] to) {
        return null;
    }

    /**
     * The same for a program whose requests, responses and states name processes. The function renames those, and is the
     * same for the same numbering.
     */
    default @Nullable Property renamed(int[] to, UnaryOperator<Object> values) {
        return null;
    }

    /** Whether this state objects to all further events to which another state of the same search objects. */
    default boolean isAsStrictAs(Property other) {
        return equals(other);
    }

    /** Whether a faulty history stays faulty if a call returns earlier or begins later. */
    default boolean favoursOverlap() {
        return !ordersOperations();
    }

    /** Throws {@code Inconclusive} if it can show that some renumbering of this state would be judged differently. */
    default void requireSymmetric(int processes) {}

    /** Whether a user wrote it, so that its {@link #renamed} has to be checked. */
    default boolean isForeign() {
        return false;
    }

    /** What a user must be told if a search reaches this state and holds. */
    default List<Caveat> caveats() {
        return List.of();
    }

    /** Whether it matters here which operations have finished when another begins. If not, a search may leave that open. */
    default boolean ordersOperations() {
        return true;
    }

    /** The same property, for one search. One that can take long over a single event calls this now and then. */
    default Property ticking(Runnable tick) {
        return this;
    }
}
