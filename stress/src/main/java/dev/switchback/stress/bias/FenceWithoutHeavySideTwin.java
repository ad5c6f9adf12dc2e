package dev.switchback.stress.bias;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** {@link AsymmetricFenceTest} with only a local fence on the heavy side. */
@JCStressTest
@Outcome(id = "true", expect = ACCEPTABLE, desc = "The owner's buffer happened to drain in time.")
@Outcome(id = "false", expect = ACCEPTABLE_INTERESTING, desc = "Caught: each side missed the other's store.")
@State
public class FenceWithoutHeavySideTwin {
    private final StoreBuffering race = new StoreBuffering();

    @Actor
    public void owner() {
        race.own();
    }

    @Actor
    public void other() {
        race.visit(owner -> VarHandle.fullFence());
    }

    @Arbiter
    public void judge(Z_Result result) {
        result.r1 = race.sawEveryConfirmedCount();
    }
}
