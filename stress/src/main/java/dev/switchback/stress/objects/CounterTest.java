package dev.switchback.stress.objects;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.objects.BiasedCounter;
import dev.switchback.stress.TicketRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A {@code BiasedCounter} loses no update and repeats none, on the way out and on the way back. */
@JCStressTest
@Outcome(id = "mixed", expect = ACCEPTABLE_INTERESTING, desc = "The visitor came while the owner was at work.")
@Outcome(id = "serial", expect = ACCEPTABLE, desc = "The owner had finished by then.")
@Outcome(expect = FORBIDDEN, desc = "No serial order explains this.")
@State
public class CounterTest {
    private final BiasedCounter counter = new BiasedCounter();
    private final TicketRace race = new TicketRace(delta -> (int) counter.getAndAdd(delta), counter::intValue);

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
