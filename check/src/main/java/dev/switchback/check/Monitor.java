package dev.switchback.check;

import org.jspecify.annotations.Nullable;

/**
 * A safety property, as an immutable value that is fed the operations' beginnings and ends. It needs {@code equals} and
 * {@code hashCode}, so a record suits it, and the less it remembers the smaller the search.
 *
 * <p>An operation begins with its first step and ends with its last. Those are the shortest intervals that the schedule
 * allows, so the property must be one that longer intervals cannot break, as linearizability is. A process may stop for
 * ever at any step; that is covered because the monitor is asked after every event.
 */
public interface Monitor {
    /**
     * Hears that an operation has begun.
     *
     * @param process who began it
     * @param request what the script passed to its {@link Caller}
     * @return the monitor afterwards
     */
    Monitor invoked(int process, Object request);

    /**
     * Hears that the process's latest operation has returned.
     *
     * @param process whose it is
     * @param response what it returned
     * @return the monitor afterwards
     */
    Monitor returned(int process, Object response);

    /**
     * Judges the events so far.
     *
     * @return one sentence on what is violated, or null if all is well
     */
    @Nullable
    String violation();

    /**
     * Hears, in place of {@link #returned}, that a {@linkplain Caller#release release-only} operation has returned with
     * stores still buffered.
     *
     * @param process whose it is
     * @param response what it returned
     * @return the monitor afterwards; by default the operation counts as finished
     */
    default Monitor released(int process, Object response) {
        return returned(process, response);
    }

    /**
     * Hears that the stores of the process's oldest {@linkplain #released released} operation have drained.
     *
     * @param process whose it is
     * @return the monitor afterwards; by default this one
     */
    default Monitor drained(int process) {
        return this;
    }

    /**
     * Renumbers the processes. Overriding this declares that the property treats all processes alike, which {@link
     * Reduction#SYMMETRY} needs. Requests and responses stay as they are. A claim that turns out false makes the
     * verdict inconclusive.
     *
     * @param to a permutation, not to be kept: process {@code p} becomes {@code to[p]}
     * @return the monitor that the renumbered events would have led to; by default null, for "not symmetric"
     */
    default @Nullable Monitor renamed(int[] to) {
        return null;
    }
}
