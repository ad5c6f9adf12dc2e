package dev.switchback.stress.modules;

import dev.switchback.modules.ProcessPool;
import dev.switchback.stress.StartingGate;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Two actors lease over and over from a pool of two, and count on a plain counter that belongs to the number. */
final class LeaseRace {
    private static final int LEASES = 4;

    private final ProcessPool pool = new ProcessPool(2);
    private final StartingGate gate = new StartingGate();
    private final int[] counters = new int[2];
    private final int[] numbersSeen = new int[2];

    void play(int actor, boolean closesEarly) {
        gate.pass();
        for (int turn = 0; turn < LEASES; turn++) {
            ProcessPool.Lease lease = pool.lease();
            int process = lease.process();
            if (closesEarly) {
                lease.close();
            }
            int seen = counters[process];
            StartingGate.pause(2 * turn);
            counters[process] = seen + 1;
            numbersSeen[actor] |= 1 << process;
            lease.close();
        }
    }

    /** Reports whether no count was lost, and whether a number changed hands. */
    void report(ZZ_Result result) {
        result.r1 = counters[0] + counters[1] == 2 * LEASES;
        result.r2 = (numbersSeen[0] & numbersSeen[1]) != 0;
    }
}
