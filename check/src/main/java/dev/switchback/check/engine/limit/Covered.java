package dev.switchback.check.engine.limit;

import java.util.concurrent.atomic.AtomicLong;

/** What the searches that prove nothing have covered so far. One thread writes it, and any may read it. */
public final class Covered {
    private final AtomicLong randomRuns = new AtomicLong();
    private volatile int preemptions = -1;
    private volatile String reservation = "";
    private boolean leftOut;

    /** The largest bound up to which every schedule has been searched, or -1. */
    public int preemptions() {
        return preemptions;
    }

    public long randomRuns() {
        return randomRuns.get();
    }

    public void addRandomRun() {
        randomRuns.incrementAndGet();
    }

    /** A clause on what those searches have not judged, or an empty string. */
    public String reservation() {
        return reservation;
    }

    public void reserve(String clause) {
        reservation = clause;
    }

    /** Notes that a search has ended without the schedules beyond its bound. */
    public void leaveOut() {
        leftOut = true;
    }

    /** Notes that all searches with this bound are over. Returns whether any of them has left out a schedule. */
    public boolean complete(int bound) {
        preemptions = bound;
        boolean partial = leftOut;
        leftOut = false;
        return partial;
    }
}
