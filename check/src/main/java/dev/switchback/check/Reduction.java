package dev.switchback.check;

/**
 * A way to visit fewer states without changing the verdict, the outcomes or the costs. Each is used only where the
 * explorer has established that it is sound.
 */
public enum Reduction {
    /** Treats two points in a process's code as one if they behave alike, and forgets values that nobody will read. */
    MERGING,
    /** Treats two states as one if they differ only in how the processes are numbered. */
    SYMMETRY,
    /** Tries just one order of steps that cannot affect each other. */
    PARTIAL_ORDER
}
