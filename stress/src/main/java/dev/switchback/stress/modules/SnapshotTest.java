package dev.switchback.stress.modules;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A scan of the snapshot for n writers shows one instant. */
@JCStressTest
@Outcome(
        id = "allowed, allowed",
        expect = ACCEPTABLE,
        desc = "Each scan fell between two writes, and the twin's fault did not show.")
@Outcome(
        id = "allowed, wrong",
        expect = ACCEPTABLE_INTERESTING,
        desc = "Each scan fell between two writes, and the twin was caught.")
@Outcome(expect = FORBIDDEN, desc = "The shipped class gave a wrong answer.")
@State
public class SnapshotTest {
    private final Pairing races = new Pairing(SnapshotRace.anyScanner(), SnapshotRace.twin());

    @Actor
    public void first() {
        races.play(0);
    }

    @Actor
    public void second() {
        races.play(1);
    }

    @Arbiter
    public void judge(LL_Result result) {
        races.report(result);
    }
}
