package dev.switchback.check;

/** The kinds of atomic instruction, from the weakest to the strongest. */
public enum Primitive {
    /** Reads and writes: consensus number 1. */
    READ_WRITE,
    /** Get-and-set or get-and-add: consensus number 2. */
    SWAP_OR_ADD,
    /** Compare-and-set, or a step of an {@link AtomicObject}: no limit on the consensus number. */
    COMPARE_AND_SET
}
