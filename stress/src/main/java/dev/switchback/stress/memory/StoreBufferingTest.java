package dev.switchback.stress.memory;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each side releases a flag and acquires the other's. */
@JCStressTest
@Outcome(id = "0, 0", expect = ACCEPTABLE_INTERESTING, desc = "Each read has passed the write before it.")
@Outcome(expect = ACCEPTABLE, desc = "For the model to judge.")
@State
public class StoreBufferingTest {
    private final AtomicInteger left = new AtomicInteger();
    private final AtomicInteger right = new AtomicInteger();

    int first() {
        left.setRelease(1);
        return right.getAcquire();
    }

    int second() {
        right.setRelease(1);
        return left.getAcquire();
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
