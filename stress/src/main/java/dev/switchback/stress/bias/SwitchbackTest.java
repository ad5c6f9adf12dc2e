package dev.switchback.stress.bias;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.bias.Switchback;
import dev.switchback.stress.OnEachFence;
import dev.switchback.stress.TicketRace;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A counter on each kind of fast stage loses no update and repeats none, on the way out and on the way back. */
@JCStressTest
@OnEachFence
@Outcome(
        id = "back, back",
        expect = ACCEPTABLE_INTERESTING,
        desc = "The actors took turns on both, and both went back to a fast stage meanwhile.")
@Outcome(
        id = "(serial|mixed|back), (serial|mixed|back)",
        expect = ACCEPTABLE,
        desc = "One of the objects did not go back while the actors took turns.")
@Outcome(expect = FORBIDDEN, desc = "No serial order explains this.")
@State
public class SwitchbackTest {
    private static final class Race {
        private final Switchback<AtomicLong, AtomicLong> counter;
        private final TicketRace tickets = new TicketRace(this::add, () -> add(0));
        private volatile boolean left;
        private volatile boolean back;

        Race(boolean twin) {
            counter = twin
                    ? Switchback.of(new AtomicLong(), this::toFast, this::toFallback)
                    : Switchback.ofSingleWrites(
                            new AtomicLong(), this::toFast, this::toFallback, AtomicLong::get, AtomicLong::get);
        }

        private AtomicLong toFast(AtomicLong shared) {
            back = left;
            return new AtomicLong(shared.get());
        }

        private AtomicLong toFallback(AtomicLong plain) {
            left = true;
            return new AtomicLong(plain.getOpaque());
        }

        private int add(int step) {
            return (int) counter.applyAsLong(Race::addPlainly, AtomicLong::getAndAdd, step);
        }

        private static long addPlainly(AtomicLong plain, long step) {
            long before = plain.getPlain();
            plain.setOpaque(before + step);
            return before;
        }

        String outcome() {
            boolean wentBack = back;
            String outcome = tickets.outcome();
            return wentBack && outcome.equals("mixed") ? "back" : outcome;
        }
    }

    private final Race single = new Race(false);
    private final Race twin = new Race(true);

    @Actor
    public void first() {
        single.tickets.play(0);
        twin.tickets.play(0);
    }

    @Actor
    public void second() {
        single.tickets.play(1);
        twin.tickets.play(1);
    }

    @Arbiter
    public void judge(LL_Result result) {
        result.r1 = single.outcome();
        result.r2 = twin.outcome();
    }
}
