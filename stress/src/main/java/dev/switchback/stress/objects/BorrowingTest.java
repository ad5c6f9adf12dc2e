package dev.switchback.stress.objects;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.bias.Guarded;
import dev.switchback.bias.Switchback;
import dev.switchback.stress.OnEachFence;
import dev.switchback.stress.TicketRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A guarded counter that has no fallback loses no update, whoever borrows it. */
@JCStressTest
@OnEachFence
@Outcome(id = "mixed", expect = ACCEPTABLE_INTERESTING, desc = "The visitor came while the owner was at work.")
@Outcome(id = "serial", expect = ACCEPTABLE, desc = "The owner had finished by then.")
@Outcome(expect = FORBIDDEN, desc = "No serial order explains this.")
@State
public class BorrowingTest {
    private final Guarded<int[]> count = Switchback.guarded(new int[1]);
    private final TicketRace race = new TicketRace(this::add, () -> add(0));

    private int add(int delta) {
        return (int) count.useAsLong((plain, step) -> (plain[0] += (int) step) - step, delta);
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
