package dev.switchback.stress.modules;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** No number is held by two threads at once, and closing a lease happens before the next. */
@JCStressTest
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "Each actor kept to its own number.")
@Outcome(
        id = "true, true",
        expect = ACCEPTABLE_INTERESTING,
        desc = "A number changed hands, one lease after the other.")
@Outcome(expect = FORBIDDEN, desc = "Both held one number.")
@State
public class ProcessPoolTest {
    private final LeaseRace race = new LeaseRace();

    @Actor
    public void first() {
        race.play(0, /* closesEarly= */ false);
    }

    @Actor
    public void second() {
        race.play(1, /* closesEarly= */ false);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
        race.report(result);
    }
}
