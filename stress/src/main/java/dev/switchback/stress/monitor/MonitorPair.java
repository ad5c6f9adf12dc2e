package dev.switchback.stress.monitor;

import dev.switchback.stress.StartingGate;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ThreadLocalRandom;

/** The class that is biased: two plain counters that are raised together, so that an overlap or a stale read shows. */
public final class MonitorPair {
    static final int ROUNDS = 4;

    /** Without it the tests would pass on real monitors, and show nothing. */
    static final boolean IS_BIASED = !new MonitorPair().holdsRealMonitor();

    private int first;
    private int second;
    private boolean torn;

    private synchronized boolean holdsRealMonitor() {
        long[] caller = {Thread.currentThread().getId()};
        return ManagementFactory.getThreadMXBean()
                        .getThreadInfo(caller, true, false)[0]
                        .getLockedMonitors()
                        .length
                > 0;
    }

    synchronized void raise() {
        raiseLocked();
    }

    void raiseLocked() {
        int seen = first;
        torn |= seen != second;
        first = seen + 1;
        dawdle(4);
        second = seen + 1;
    }

    /** Waits from the frame in which it has raised, until the other actor has raised too. */
    synchronized void raiseAndMeet() throws InterruptedException {
        raiseLocked();
        notify();
        while (first < 2) {
            wait();
        }
        raiseLocked();
    }

    boolean isIntact(int raises) {
        return !torn && first == raises && second == raises;
    }

    /** Spins fewer than 2<sup>bits</sup> times: a visitor's steps take nanoseconds, and its fence microseconds. */
    static void dawdle(int bits) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        StartingGate.pause(random.nextInt(2 << random.nextInt(bits)));
    }
}
