package dev.switchback.bench.tas;

import dev.switchback.bench.Comparison;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.tas.UnflattenedRound;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One thread wins and resets, over and over. */
@Comparison(title = "Test-and-set: win and reset on one thread", baseline = "atomicBoolean")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class WinAndResetBench {
    private final AtomicBoolean atomic = new AtomicBoolean();
    private final ResettableTestAndSet biased = ResettableTestAndSet.biased();
    private final ResettableTestAndSet registers = ResettableTestAndSet.create();
    private final UnflattenedRound unflattened = new UnflattenedRound();
    private final FlagOnSwitchback onSwitchback = new FlagOnSwitchback();

    @Benchmark
    public boolean atomicBoolean() {
        boolean won = atomic.compareAndSet(false, true);
        if (won) {
            atomic.setRelease(false);
        }
        return won;
    }

    @Benchmark
    public boolean biased() {
        return winAndReset(biased);
    }

    /** Why {@code biased()} is flattened by hand. */
    @Benchmark
    public boolean biasedUnflattened() {
        return unflattened.winAndReset();
    }

    /** Why it is not built on {@code Switchback}. */
    @Benchmark
    public boolean onSwitchback() {
        return onSwitchback.winAndReset();
    }

    @Benchmark
    public boolean create() {
        return winAndReset(registers);
    }

    static boolean winAndReset(ResettableTestAndSet flag) {
        boolean won = flag.testAndSet();
        if (won) {
            flag.reset();
        }
        return won;
    }
}
