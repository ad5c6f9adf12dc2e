package dev.switchback.stress.objects;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** {@link ReferenceCountTest} with the owner's path for both actors. */
@JCStressTest
@Outcome(id = "serial|mixed", expect = ACCEPTABLE, desc = "The calls happened not to overlap.")
@Outcome(id = "wrong", expect = ACCEPTABLE_INTERESTING, desc = "Caught: a reference was lost.")
@State
public class UnrevokedReferenceCountTwin {
    private final ReferenceRace race = new ReferenceRace(() -> {
        AtomicInteger count = new AtomicInteger(1);
        return step -> {
            int next = count.getPlain() + step;
            count.setRelease(next);
            return next == 0;
        };
    });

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
