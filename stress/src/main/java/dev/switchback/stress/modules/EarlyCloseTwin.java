package dev.switchback.stress.modules;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link ProcessPoolTest} with each number back in the pool while it is in use. */
@JCStressTest
@Outcome(id = "true, .*", expect = ACCEPTABLE, desc = "The fault did not show.")
@Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "Caught: both held one number.")
@Outcome(expect = FORBIDDEN, desc = "One actor lost its own count.")
@State
public class EarlyCloseTwin {
    private final LeaseRace race = new LeaseRace();

    @Actor
    public void first() {
        race.play(0, /* closesEarly= */ true);
    }

    @Actor
    public void second() {
        race.play(1, /* closesEarly= */ true);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
        race.report(result);
    }
}
