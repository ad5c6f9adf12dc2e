package dev.switchback.stress.objects;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.switchback.bias.Guarded;
import dev.switchback.bias.Switchback;
import dev.switchback.stress.TicketRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** {@link BorrowingTest} as if a visitor did not wait: each actor has a guard of its own around the one count. */
@JCStressTest
@Outcome(id = "serial|mixed", expect = ACCEPTABLE, desc = "The calls happened not to overlap.")
@Outcome(id = "wrong", expect = ACCEPTABLE_INTERESTING, desc = "Caught: an update was lost.")
@State
public class BorrowingWithTwoOwnersTwin {
    private final int[] count = new int[1];
    private final Guarded<int[]> owners = Switchback.guarded(count);
    private final Guarded<int[]> visitors = Switchback.guarded(count);
    private final TicketRace race = new TicketRace(this::add, () -> add(0));

    private int add(int delta) {
        return (int) (delta > 1 ? visitors : owners).useAsLong((plain, step) -> (plain[0] += (int) step) - step, delta);
    }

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
