package dev.switchback.stress.monitor;

import dev.switchback.stress.StartingGate;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Two actors on one {@link MonitorPair}. This class is not biased, so its own block takes the real monitor. */
final class MonitorRace {
    private final StartingGate gate = new StartingGate();
    private final MonitorPair pair = new MonitorPair();

    void raiseByMethod() {
        gate.pass();
        for (int round = 0; round < MonitorPair.ROUNDS; round++) {
            pair.raise();
            MonitorPair.dawdle(9);
        }
    }

    void raiseInOwnBlock() {
        gate.pass();
        for (int round = 0; round < MonitorPair.ROUNDS; round++) {
            MonitorPair.dawdle(9);
            synchronized (pair) {
                pair.raiseLocked();
            }
        }
    }

    void meet() {
        gate.pass();
        try {
            pair.raiseAndMeet();
        } catch (InterruptedException stopped) {
            throw new IllegalStateException(stopped);
        }
    }

    void judge(ZZ_Result result, int raises) {
        result.r1 = pair.isIntact(raises);
        result.r2 = MonitorPair.IS_BIASED;
    }
}
