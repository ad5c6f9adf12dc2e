package dev.switchback.observe;

import org.jspecify.annotations.Nullable;

/** The real memory behind a register. */
public interface Cell {
    /** The index of a register that is a field. */
    int NO_INDEX = -1;

    /** Returns the register's name, unique within its holder. */
    String name();

    /** Reads the real value, unobserved. Primitives are boxed. */
    @Nullable
    Object load(Object holder, int index);

    /** Writes the real value, unobserved. */
    void store(Object holder, int index, @Nullable Object value);
}
