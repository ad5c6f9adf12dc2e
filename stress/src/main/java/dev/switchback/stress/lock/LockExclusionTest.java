package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.lock.BiasStatistics;
import dev.switchback.lock.BiasedLock;
import dev.switchback.stress.OnEachFence;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Critical sections exclude and see each other, across grants and revocations. */
@JCStressTest
@OnEachFence
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "One after another, with no heavy fence.")
@Outcome(id = "true, true", expect = ACCEPTABLE_INTERESTING, desc = "One after another, through a heavy fence.")
@Outcome(expect = FORBIDDEN, desc = "Two sections overlapped, or one missed the other's writes.")
@State
public class LockExclusionTest {
    private final BiasedLock lock = new BiasedLock();
    private final BiasStatistics statistics = lock.statistics();
    private final GuardedPair pair = new GuardedPair();

    @Actor
    public void one() {
        pair.raiseRepeatedly(lock);
    }

    @Actor
    public void other() {
        pair.raiseRepeatedly(lock);
    }

    @Arbiter
    public void judge(ZZ_Result result) {
        result.r1 = pair.isIntact();
        result.r2 = statistics.heavyFences() > 0;
    }
}
