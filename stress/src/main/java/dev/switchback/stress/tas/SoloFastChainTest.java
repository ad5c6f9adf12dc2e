package dev.switchback.stress.tas;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.tas.RegisterTestAndSet;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LZ_Result;

/** The solo-fast stage hands over safely to the hardware one. */
@JCStressTest
@Outcome(
        id = "one winner, false",
        expect = ACCEPTABLE,
        desc = "The winner came first, and the first stage answered everyone.")
@Outcome(id = "one winner, true", expect = ACCEPTABLE_INTERESTING, desc = "The winner came first, across a hand-over.")
@Outcome(expect = FORBIDDEN, desc = "No serial order explains this.")
@State
public class SoloFastChainTest {
    private final TestAndSetRace race = new TestAndSetRace(RegisterTestAndSet::soloFast);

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
