package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.switchback.lock.BiasedLock;
import dev.switchback.stress.OnEachFence;
import dev.switchback.stress.StartingGate;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** A waiter is woken whenever it comes: during the grant, while the owner holds, or as the owner leaves. */
@JCStressTest
@OnEachFence
@Outcome(id = "false", expect = ACCEPTABLE, desc = "No holder saw the other in the queue.")
@Outcome(id = "true", expect = ACCEPTABLE_INTERESTING, desc = "One had queued, and was woken.")
@State
public class WakeUpTest {
    private final BiasedLock lock = new BiasedLock();
    private final StartingGate gate = new StartingGate();
    private boolean sawWaiter;

    @Actor
    public void one() {
        holdForAWhile();
    }

    @Actor
    public void other() {
        holdForAWhile();
    }

    private void holdForAWhile() {
        gate.pass();
        lock.lock();
        try {
            Delay.upTo(13);
            sawWaiter |= lock.hasQueuedThreads();
        } finally {
            lock.unlock();
        }
    }

    @Arbiter
    public void judge(Z_Result result) {
        result.r1 = sawWaiter;
    }
}
