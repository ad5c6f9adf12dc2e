package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.lock.BiasStatistics;
import dev.switchback.lock.BiasedLock;
import dev.switchback.stress.StartingGate;
import java.util.concurrent.locks.Condition;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** A signal from a biased holder wakes a thread that awaited with two holds, and that sees the signaller's write. */
@JCStressTest
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "The signaller came first, or was not biased.")
@Outcome(id = "true, true", expect = ACCEPTABLE_INTERESTING, desc = "A biased holder signalled the waiter.")
@Outcome(expect = FORBIDDEN, desc = "The waiter lost a hold.")
@State
public class SignalTest {
    private final BiasedLock lock = new BiasedLock();
    private final BiasStatistics statistics = lock.statistics();
    private final Condition changed = lock.newCondition();
    private final StartingGate gate = new StartingGate();
    private boolean ready;

    @Actor
    @SuppressWarnings("LockNotBeforeTry") // two holds, one try
    public void waiter(ZZ_Result result) {
        gate.pass();
        lock.lock();
        lock.lock();
        try {
            while (!ready) {
                changed.awaitUninterruptibly();
            }
            result.r1 = lock.getHoldCount() == 2;
        } finally {
            lock.unlock();
            lock.unlock();
        }
    }

    @Actor
    public void signaller(ZZ_Result result) {
        gate.pass();
        Delay.upTo(8);
        lock.lock();
        try {
            ready = true;
            result.r2 = lock.hasWaiters(changed) && statistics.grants() > statistics.revocations();
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
