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

/** {@link SplitBakeryCasTest} with a hand-over that drops the value, as the published wrappers do. */
@JCStressTest
@Outcome(id = "agreed, .", expect = ACCEPTABLE, desc = "The fault did not show.")
@Outcome(id = "disagreed, [12]", expect = ACCEPTABLE_INTERESTING, desc = "Caught: a later stage decided another value.")
@Outcome(expect = FORBIDDEN, desc = "Not even this fault explains it.")
@State
public class DroppedSwitchValueTwin {
    private final ConsensusRace race = new ConsensusRace(
            new SplitConsensus<>(), ConsensusRace.ignoringInherited(new AbortableBakery<>(2)), new CasConsensus<>());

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
