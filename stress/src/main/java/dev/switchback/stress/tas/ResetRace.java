package dev.switchback.stress.tas;

import dev.switchback.stress.StartingGate;
import dev.switchback.tas.ResettableTestAndSet;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Two actors use the object as a lock around a plain counter, a few times each. */
final class ResetRace {
    private static final int ATTEMPTS = 6;

    private final ResettableTestAndSet flag;
    private final boolean resetsEarly;
    private final StartingGate gate = new StartingGate();
    private final int[] wins = new int[2];
    private int counter;

    ResetRace(ResettableTestAndSet flag, boolean resetsEarly) {
        this.flag = flag;
        this.resetsEarly = resetsEarly;
    }

    void play(int actor) {
        gate.pass();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (flag.testAndSet()) {
                wins[actor]++;
                int seen = counter;
                if (resetsEarly) {
                    flag.reset();
                }
                StartingGate.pause(4 * attempt);
                counter = seen + 1;
                if (!resetsEarly) {
                    flag.reset();
                }
            }
            StartingGate.pause(2);
        }
    }

    /** Reports whether the counter has every win, and whether both actors won. */
    void report(ZZ_Result result) {
        result.r1 = counter > 0 && counter == wins[0] + wins[1];
        result.r2 = wins[0] > 0 && wins[1] > 0;
    }
}
