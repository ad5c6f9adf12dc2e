package dev.switchback.stress.universal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.stress.OnEachFence;
import dev.switchback.stress.TicketRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** An atom and a replicated counter lose no update and repeat none while their bias changes hands. */
@JCStressTest
@OnEachFence
@Outcome(
        id = {"serial, serial", "serial, mixed", "mixed, serial"},
        expect = ACCEPTABLE,
        desc = "On one of the objects, the owner drew no ticket after a visit.")
@Outcome(
        id = "mixed, mixed",
        expect = ACCEPTABLE_INTERESTING,
        desc = "The actors took turns on both, across hand-overs.")
@Outcome(expect = FORBIDDEN, desc = "No serial order explains this.")
@State
public class TicketTest {
    private final TicketRace atom = Counter.atom().race();
    private final TicketRace replicated = Counter.replicated().race();

    @Actor
    public void first() {
        atom.play(0);
        replicated.play(0);
    }

    @Actor
    public void second() {
        atom.play(1);
        replicated.play(1);
    }

    @Arbiter
    public void judge(LL_Result result) {
        result.r1 = atom.outcome();
        result.r2 = replicated.outcome();
    }
}
