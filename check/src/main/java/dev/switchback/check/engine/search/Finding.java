package dev.switchback.check.engine.search;

import dev.switchback.check.engine.property.Fault;
import java.util.Objects;

/** A faulty schedule, as its last state, and what is wrong with it. */
public record Finding<S>(Shape shape, State<S> end, Fault fault) {
    /** How the schedule shows the fault. */
    public enum Shape {
        /** The last move broke a safety property. */
        EVENT,
        /** The last moves can be repeated for ever, and an operation in them never returns. */
        LOOP,
        /** From here the processes cannot all finish. */
        STUCK
    }

    /** The finding of a state that has a fault. */
    public static <S> Finding<S> at(State<S> faulty) {
        return new Finding<>(Shape.EVENT, faulty, Objects.requireNonNull(faulty.fault));
    }
}
