package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.lock.BiasedLock;
import dev.switchback.stress.OnEachFence;
import dev.switchback.stress.StartingGate;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Of an owner and a visitor that both try a free, biased lock, exactly one gets it. */
@JCStressTest
@OnEachFence
@Outcome(id = "true, false", expect = ACCEPTABLE_INTERESTING, desc = "The owner, then the visitor.")
@Outcome(id = "false, true", expect = ACCEPTABLE_INTERESTING, desc = "The visitor, then the owner.")
@Outcome(id = "true, true", expect = FORBIDDEN, desc = "Both hold the lock.")
@Outcome(id = "false, false", expect = FORBIDDEN, desc = "Both failed on a free lock.")
@State
public class TryLockTest {
    private final BiasedLock lock = new BiasedLock();
    private final StartingGate gate = new StartingGate();

    @Actor
    @SuppressWarnings("LockNotBeforeTry") // only to earn the bias
    public void owner(ZZ_Result result) {
        lock.lock();
        lock.unlock();
        gate.pass();
        Delay.upTo(15);
        result.r1 = lock.tryLock();
    }

    @Actor
    public void visitor(ZZ_Result result) {
        gate.pass();
        result.r2 = lock.tryLock();
    }
}
