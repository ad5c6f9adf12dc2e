package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.lock.BiasedReadWriteLock;
import dev.switchback.stress.OnEachFence;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A reader sees each write whole and none late, across grants and revocations. */
@JCStressTest
@OnEachFence
@Outcome(id = "ordinary", expect = ACCEPTABLE, desc = "One after another, and no write met a bias.")
@Outcome(id = "revoked", expect = ACCEPTABLE_INTERESTING, desc = "One after another, through a revocation.")
@Outcome(expect = FORBIDDEN, desc = "A read overlapped a write, or missed one.")
@State
public class ReadWriteTest {
    private final BiasedReadWriteLock lock = new BiasedReadWriteLock();
    private final ReadWriteRace race = new ReadWriteRace();

    @Actor
    public void reader() {
        race.read(lock);
    }

    @Actor
    public void writer() {
        race.write(lock);
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = race.outcome();
    }
}
