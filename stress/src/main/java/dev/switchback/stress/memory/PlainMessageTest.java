package dev.switchback.stress.memory;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Message passing through plain fields, with a second look at the data, which a compiler may take from the first. */
@JCStressTest
@Outcome(expect = ACCEPTABLE, desc = "For the model to judge.")
@State
public class PlainMessageTest {
    private int data;
    private int flag;

    int first() {
        data = 1;
        flag = 1;
        return 0;
    }

    int second() {
        return 100 * data + 10 * flag + data;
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
