package dev.switchback.stress.monitor;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** A caller's own block, which takes the real monitor, excludes a biased frame. */
@JCStressTest
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "One after another.")
@Outcome(expect = FORBIDDEN, desc = "Two sections overlapped, one missed the other's writes, or there was no bias.")
@State
public class CallersBlockTest {
    private final MonitorRace race = new MonitorRace();

    @Actor
    public void one() {
        race.raiseByMethod();
    }

    @Actor
    public void other() {
        race.raiseInOwnBlock();
    }

    @Arbiter
    public void judge(ZZ_Result result) {
        race.judge(result, 2 * MonitorPair.ROUNDS);
    }
}
