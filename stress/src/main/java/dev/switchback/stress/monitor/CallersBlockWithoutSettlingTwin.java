package dev.switchback.stress.monitor;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link CallersBlockTest} with a patch in which nobody waits for a biased frame. */
@JCStressTest
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "The sections happened not to overlap.")
@Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "Caught: two sections overlapped.")
@Outcome(expect = FORBIDDEN, desc = "There was no bias.")
@State
public class CallersBlockWithoutSettlingTwin {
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
