package dev.switchback.stress.bias;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.stress.OnEachFence;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** After the heavy fence, the other side sees every store that the owner made without seeing its flag. */
@JCStressTest
@OnEachFence
@Outcome(id = "true", expect = ACCEPTABLE, desc = "Each confirmed count came before the flag.")
@Outcome(id = "false", expect = FORBIDDEN, desc = "Each side missed the other's store.")
@State
public class AsymmetricFenceTest {
    private final StoreBuffering race = new StoreBuffering();

    @Actor
    public void owner() {
        race.own();
    }

    @Actor
    public void other() {
        race.visit(owner -> AsymmetricFence.heavy()); // heavy(owner) ends there too
    }

    @Arbiter
    public void judge(Z_Result result) {
        result.r1 = race.sawEveryConfirmedCount();
    }
}
