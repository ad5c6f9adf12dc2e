package dev.switchback.stress.universal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.switchback.stress.TicketRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** {@link TicketTest} on a counter that takes no bias away. */
@JCStressTest
@Outcome(
        id = {"serial", "mixed"},
        expect = ACCEPTABLE,
        desc = "The updates happened not to overlap.")
@Outcome(id = "wrong", expect = ACCEPTABLE_INTERESTING, desc = "Caught: an update was lost.")
@State
public class TicketWithoutRevocationTwin {
    private final TicketRace race = Counter.neverRevoked().race();

    @Actor
    public void first() {
        race.play(0);
    }

    @Actor
    public void second() {
        race.play(1);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = race.outcome();
    }
}
