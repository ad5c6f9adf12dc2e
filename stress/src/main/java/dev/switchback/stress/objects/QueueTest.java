package dev.switchback.stress.objects;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.objects.BiasedQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A {@code BiasedQueue} gives each element to one taker, in order. */
@JCStressTest
@Outcome(id = "mixed", expect = ACCEPTABLE_INTERESTING, desc = "The visitor came while the owner was at work.")
@Outcome(id = "serial", expect = ACCEPTABLE, desc = "The owner had finished by then.")
@Outcome(expect = FORBIDDEN, desc = "No serial order explains this.")
@State
public class QueueTest {
    private final QueueRace race = new QueueRace(new BiasedQueue<>());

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
