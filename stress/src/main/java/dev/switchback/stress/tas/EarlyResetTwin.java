package dev.switchback.stress.tas;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.tas.ResettableTestAndSet;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** {@link ResetTest} with the write moved behind the reset, as a reset without release semantics would allow. */
@JCStressTest
@Outcome(id = "true, .*", expect = ACCEPTABLE, desc = "The fault did not show.")
@Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "Caught: the next winner missed the write.")
@Outcome(expect = FORBIDDEN, desc = "One actor lost its own write.")
@State
public class EarlyResetTwin {
    private final ResetRace race = new ResetRace(ResettableTestAndSet.create(), /* resetsEarly= */ true);

    @Actor
    public void first() {
        race.play(0);
    }

    @Actor
    public void second() {
        race.play(1);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
        race.report(result);
    }
}
