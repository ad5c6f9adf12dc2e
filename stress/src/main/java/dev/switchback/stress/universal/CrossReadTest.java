package dev.switchback.stress.universal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.switchback.stress.OnEachFence;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Reads of an atom and of a replicated counter are as strong as {@code AtomicReference.get}. */
@JCStressTest
@OnEachFence
@Outcome(
        id = {"1, 1", "1, 2", "2, 1"},
        expect = ACCEPTABLE,
        desc = "On one pair of objects, an actor finished before the other updated.")
@Outcome(
        id = "2, 2",
        expect = ACCEPTABLE_INTERESTING,
        desc = "Both updates came before both reads, so each read met a live bias.")
@Outcome(expect = FORBIDDEN, desc = "Each read missed an update that had returned.")
@State
public class CrossReadTest {
    private final CrossRead atoms = new CrossRead(Counter::atom);
    private final CrossRead replicated = new CrossRead(Counter::replicated);

    @Actor
    public void first() {
        atoms.play(0);
        replicated.play(0);
    }

    @Actor
    public void second() {
        atoms.play(1);
        replicated.play(1);
    }

    @Arbiter
    public void judge(II_Result result) {
        result.r1 = atoms.fresh();
        result.r2 = replicated.fresh();
    }
}
