package dev.switchback.check;

/** When a timed wait of a compiled class runs out. In each case the clock moves by the time that was waited. */
public enum Timeouts {
    /** At any moment, as it can when a thread is not scheduled for long enough. */
    ANY,

    /** Only when no thread can go on, and the earliest deadline first. */
    LAST,

    /** Not at all. A sleep still ends. */
    NEVER
}
