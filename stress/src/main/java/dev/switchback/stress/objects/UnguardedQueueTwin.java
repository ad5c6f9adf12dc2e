package dev.switchback.stress.objects;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.ArrayDeque;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** {@link QueueTest} on a sequential queue. */
@JCStressTest
@Outcome(id = "serial|mixed", expect = ACCEPTABLE, desc = "The calls happened not to overlap.")
@Outcome(id = "wrong", expect = ACCEPTABLE_INTERESTING, desc = "Caught: an element was lost or taken twice.")
@State
public class UnguardedQueueTwin {
    private final QueueRace race = new QueueRace(new ArrayDeque<>());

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
