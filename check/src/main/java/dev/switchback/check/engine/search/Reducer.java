package dev.switchback.check.engine.search;

import dev.switchback.check.engine.table.IntList;

/** Tells the search which states count as one, and whose moves it has to try. {@link ExactKeys} reduces nothing. */
public interface Reducer<S> {
    /** The reductions that a user can switch off. The API's {@code Reduction} has the same constants. */
    enum Kind {
        MERGING,
        SYMMETRY,
        PARTIAL_ORDER
    }

    /** Equal for two states only if they have the same future, up to renumbering. The next call overwrites it. */
    IntList key(State<S> state);

    /** The set of processes whose moves are to be tried, in the bits of an int. */
    int processes(State<S> state);

    /** Whether keys ignore the numbering of processes. */
    default boolean isSymmetric() {
        return false;
    }

    /** Whether each key begins with the properties' state, and a state may be skipped for one with stricter properties. */
    default boolean subsumes() {
        return false;
    }

    /** Makes the further moves that need no state of their own, after a move of the search. */
    default State<S> settled(State<S> reached) {
        return reached;
    }

    /** Hears of each move that the search makes. */
    default void moved(State<S> reached) {}

    /** Whether the reduction has turned out to rest on too little. The search then finds faults but proves nothing. */
    default boolean isOutdated() {
        return false;
    }
}
