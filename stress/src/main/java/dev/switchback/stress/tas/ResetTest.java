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

/** A reset of the register chain happens before the next win. */
@JCStressTest
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "One actor won every round that was played.")
@Outcome(id = "true, true", expect = ACCEPTABLE_INTERESTING, desc = "Both won rounds, and each saw the other's writes.")
@Outcome(expect = FORBIDDEN, desc = "Two winners at once, or a write lost across a reset.")
@State
public class ResetTest {
    private final ResetRace race = new ResetRace(ResettableTestAndSet.create(), /* resetsEarly= */ false);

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
