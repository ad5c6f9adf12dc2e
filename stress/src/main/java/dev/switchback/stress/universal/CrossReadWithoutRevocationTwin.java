package dev.switchback.stress.universal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** {@link CrossReadTest} with reads that take no bias away. */
@JCStressTest
@Outcome(
        id = {"1", "2"},
        expect = ACCEPTABLE,
        desc = "A store buffer happened to drain in time.")
@Outcome(id = "0", expect = ACCEPTABLE_INTERESTING, desc = "Caught: both updates were still in store buffers.")
@State
public class CrossReadWithoutRevocationTwin {
    private final CrossRead race = new CrossRead(Counter::neverRevoked);

    @Actor
    public void first() {
        race.play(0);
    }

    @Actor
    public void second() {
        race.play(1);
    }

    @Arbiter
    public void judge(I_Result result) {
        result.r1 = race.fresh();
    }
}
