package dev.switchback.stress.lock;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import dev.switchback.lock.BiasedLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link LockExclusionTest} as if a revocation were lost: each actor has a bias of its own. */
@JCStressTest
@Outcome(id = "true", expect = ACCEPTABLE, desc = "The sections happened not to overlap.")
@Outcome(id = "false", expect = ACCEPTABLE_INTERESTING, desc = "Caught: two sections overlapped.")
@State
public class LockWithTwoOwnersTwin {
    private final GuardedPair pair = new GuardedPair();

    @Actor
    public void one() {
        pair.raiseRepeatedly(BiasedLock.biasedToCurrentThread());
    }

    @Actor
    public void other() {
        pair.raiseRepeatedly(BiasedLock.biasedToCurrentThread());
    }

    @Arbiter
    public void judge(Z_Result result) {
        result.r1 = pair.isIntact();
    }
}
