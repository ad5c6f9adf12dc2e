package dev.switchback.check.engine.property;

import java.util.List;

/** What this library's own monitors tell the engine beyond the API's {@code Monitor}. */
public interface Classified {
    /** The kind of their violations. */
    Fault.Kind kind();

    /** See {@link Property#requireSymmetric}. */
    default void requireSymmetric(int processes) {}

    /** See {@link Property#caveats}. */
    default List<Caveat> caveats() {
        return List.of();
    }
}
