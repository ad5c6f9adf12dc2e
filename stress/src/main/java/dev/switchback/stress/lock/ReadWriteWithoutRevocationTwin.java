package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.switchback.lock.BiasedReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** {@link ReadWriteTest} as if the revocation were lost: the writer has a lock of its own. */
@JCStressTest
@Outcome(id = "ordinary", expect = ACCEPTABLE, desc = "The sections happened not to overlap.")
@Outcome(id = "torn", expect = ACCEPTABLE_INTERESTING, desc = "Caught: a read overlapped a write.")
@State
public class ReadWriteWithoutRevocationTwin {
    private final ReadWriteRace race = new ReadWriteRace();

    @Actor
    public void reader() {
        race.read(new BiasedReadWriteLock());
    }

    @Actor
    public void writer() {
        race.write(new BiasedReadWriteLock());
    }

    @Arbiter
    public void judge(L_Result result) {
        result.r1 = race.outcome();
    }
}
