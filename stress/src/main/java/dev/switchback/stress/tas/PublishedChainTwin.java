package dev.switchback.stress.tas;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.catalog.published.PublishedTestAndSet;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LZ_Result;

/** {@link RegisterChainTest} with A1 as it was printed. */
@JCStressTest
@Outcome(id = "one winner, .*", expect = ACCEPTABLE, desc = "The fault did not show.")
@Outcome(
        id = "late winner, true",
        expect = ACCEPTABLE_INTERESTING,
        desc = "Caught: the winner began after a loser had finished.")
@Outcome(expect = FORBIDDEN, desc = "Not even this fault explains it.")
@State
public class PublishedChainTwin {
    private final TestAndSetRace race = new TestAndSetRace(PublishedTestAndSet::new);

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
