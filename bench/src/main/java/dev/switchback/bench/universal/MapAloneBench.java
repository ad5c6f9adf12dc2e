package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One thread, half writes. The time includes the checkpoints. */
@Comparison(title = "Sorted map: one thread, half writes", baseline = "locked")
@Fork(jvmArgsAppend = {"-Xms1g", "-Xmx1g"})
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
public class MapAloneBench {
    @Param({"100000", "1000000"})
    public int keys;

    private MapWorkload workload;

    @Setup
    public void fill(BenchmarkParams params) {
        workload = MapWorkload.of(params.getBenchmark(), keys, 50);
    }

    @Benchmark
    public @Nullable Integer locked() {
        return workload.step();
    }

    @Benchmark
    public @Nullable Integer replicated() {
        return workload.step();
    }

    @Benchmark
    public @Nullable Integer paperChain() {
        return workload.step();
    }

    @Benchmark
    public @Nullable Integer skipList() {
        return workload.step();
    }
}
