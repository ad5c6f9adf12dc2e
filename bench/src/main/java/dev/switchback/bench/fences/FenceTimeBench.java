package dev.switchback.bench.fences;

import dev.switchback.bench.Comparison;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times what {@link SoloOperation#count} counts. */
@Comparison(title = "Counted fences beside measured time, on one thread", baseline = "")
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
public class FenceTimeBench {
    @Param
    public SoloOperation operation;

    private Runnable prepared;

    @Setup
    public void prepare() {
        prepared = operation.prepare();
    }

    @Benchmark
    public void time() {
        prepared.run();
    }
}
