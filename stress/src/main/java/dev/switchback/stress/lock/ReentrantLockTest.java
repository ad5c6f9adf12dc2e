package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.lock.BiasedReentrantLock;
import dev.switchback.stress.OnEachFence;
import dev.switchback.stress.StartingGate;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/**
 * Three {@link BiasedReentrantLock}s. Critical sections on the first exclude each other. An owner and a visitor both try
 * the second, and exactly one gets it. The owner of the third awaits with two holds, while the visitor waits out its bias.
 */
@JCStressTest
@OnEachFence
@Outcome(id = "true, true, false", expect = ACCEPTABLE_INTERESTING, desc = "The owner's attempt came first.")
@Outcome(id = "true, false, true", expect = ACCEPTABLE_INTERESTING, desc = "The visitor's attempt came first.")
@Outcome(expect = FORBIDDEN, desc = "Two sections overlapped, a hold was lost, or both attempts had one answer.")
@State
@SuppressWarnings("LockNotBeforeTry") // each state has its own locks
public class ReentrantLockTest {
    private final ReentrantLock guard = new BiasedReentrantLock();
    private final ReentrantLock tried = new BiasedReentrantLock();
    private final ReentrantLock awaited = new BiasedReentrantLock();
    private final Condition changed = awaited.newCondition();
    private final GuardedPair pair = new GuardedPair();
    private final StartingGate gate = new StartingGate();
    private boolean ready;
    private int holdsAfterAwait;

    @Actor
    public void owner(ZZZ_Result result) {
        tried.lock();
        tried.unlock();
        gate.pass();
        Delay.upTo(15);
        result.r2 = tried.tryLock();
        awaited.lock();
        awaited.lock();
        while (!ready) {
            changed.awaitUninterruptibly();
        }
        holdsAfterAwait = awaited.getHoldCount();
        awaited.unlock();
        awaited.unlock();
        pair.raiseRepeatedly(guard);
    }

    @Actor
    public void visitor(ZZZ_Result result) {
        gate.pass();
        result.r3 = tried.tryLock();
        awaited.lock();
        ready = true;
        changed.signal();
        awaited.unlock();
        pair.raiseRepeatedly(guard);
    }

    @Arbiter
    public void judge(ZZZ_Result result) {
        result.r1 = pair.isIntact() && holdsAfterAwait == 2;
    }
}
