package dev.switchback.stress.memory;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Store buffering in which each side first reads its own flag back. Volatile reads do not drain a release. */
@JCStressTest
@Outcome(expect = ACCEPTABLE, desc = "For the model to judge.")
@State
public class ForwardingTest {
    private final AtomicInteger left = new AtomicInteger();
    private final AtomicInteger right = new AtomicInteger();

    int first() {
        left.setRelease(1);
        return 10 * left.get() + right.get();
    }

    int second() {
        right.setRelease(1);
        return 10 * right.get() + left.get();
    }

    @Actor
    public void runFirst(II_Result result) {
        result.r1 = first();
    }

    @Actor
    public void runSecond(II_Result result) {
        result.r2 = second();
    }
}
