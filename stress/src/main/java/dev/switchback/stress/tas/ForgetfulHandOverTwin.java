package dev.switchback.stress.tas;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LZ_Result;

/** {@link RegisterChainTest} with a hand-over that turns "has lost" into "may win". */
@JCStressTest
@Outcome(id = "one winner, .*", expect = ACCEPTABLE, desc = "The fault did not show.")
@Outcome(
        id = "late winner, true",
        expect = ACCEPTABLE_INTERESTING,
        desc = "Caught: the winner began after a loser had finished.")
@Outcome(id = "two winners, true", expect = ACCEPTABLE, desc = "Caught in another way.")
@Outcome(expect = FORBIDDEN, desc = "Not even this fault explains it.")
@State
public class ForgetfulHandOverTwin {
    private final TestAndSetRace race = new TestAndSetRace(
            () -> new RegisterTestAndSet().translate(standing -> standing, lost -> Standing.MAY_WIN));

    @Actor
    public void first() {
        race.play(0);
    }

    @Actor
    public void second() {
        race.play(1);
    }

    @Arbiter
    public void judge(LZ_Result result) {
        race.report(result);
    }
}
