package dev.switchback.bench.tas;

import dev.switchback.bench.Comparison;
import dev.switchback.tas.ResettableTestAndSet;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** Two threads fight over one object. An operation is a round won: losing is cheap, and must not pass for speed. */
@Comparison(title = "Test-and-set: rounds won by two fighting threads", baseline = "create")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
@Threads(2)
public class FightBench {
    private final ResettableTestAndSet biased = ResettableTestAndSet.biased();
    private final ResettableTestAndSet registers = ResettableTestAndSet.create();

    @Benchmark
    public void biased() {
        winOnce(biased);
    }

    @Benchmark
    public void create() {
        winOnce(registers);
    }

    private static void winOnce(ResettableTestAndSet flag) {
        while (!WinAndResetBench.winAndReset(flag)) {
            Thread.onSpinWait();
        }
    }
}
