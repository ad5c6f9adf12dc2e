package dev.switchback.stress.consensus;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LI_Result;

/** Agreement and validity hold from the splitter stage to the bakery, and on to compare-and-set. */
@JCStressTest
@Outcome(id = "agreed, 0", expect = ACCEPTABLE, desc = "One proposal came first, and the first stage answered both.")
@Outcome(id = "agreed, 1", expect = ACCEPTABLE_INTERESTING, desc = "One proposal came first, across one hand-over.")
@Outcome(id = "agreed, 2", expect = ACCEPTABLE_INTERESTING, desc = "One proposal came first, across both hand-overs.")
@Outcome(expect = FORBIDDEN, desc = "They disagree, or decided what nobody proposed.")
@State
public class SplitBakeryCasTest {
    private final ConsensusRace race =
            new ConsensusRace(new SplitConsensus<>(), new AbortableBakery<>(2), new CasConsensus<>());

    @Actor
    public void first() {
        race.propose(0);
    }

    @Actor
    public void second() {
        race.propose(1);
    }

    @Arbiter
    public void judge(LI_Result result) {
        race.report(result);
    }
}
