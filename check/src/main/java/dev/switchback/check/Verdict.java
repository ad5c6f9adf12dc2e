package dev.switchback.check;

/** What a search found. */
public enum Verdict {
    /** Every schedule was covered, and none is faulty. */
    HOLDS,
    /** A schedule is faulty; the result has its story. */
    VIOLATED,
    /** The search was cut short, or the code cannot be explored; the result's message says why. */
    INCONCLUSIVE
}
