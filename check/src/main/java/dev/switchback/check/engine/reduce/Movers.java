package dev.switchback.check.engine.reduce;

import dev.switchback.check.engine.search.State;

/**
 * Tells which steps commute with the steps of all other processes, in the terms of Lipton's reduction (1975). The answers
 * may rest on what has been seen so far.
 */
public interface Movers<S> {
    /** How a step commutes. */
    enum Kind {
        NONE,
        /** It could always have come before another process's step that it follows, as an unlock could. */
        LEFT,
        /** No other process can tell when it is taken, and none changes what it does. */
        BOTH,
        /** It picks one of several ways on, each of which soon comes to a step that is no mover. */
        CHOICE
    }

    /** The kind of a process's next step, which may be blocked. */
    Kind of(State<S> state, int process);
}
