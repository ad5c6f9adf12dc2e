package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Two threads on 100,000 keys. */
@Comparison(title = "Sorted map: two threads", baseline = "locked")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
@Threads(2)
public class MapTwoThreadsBench {
    @Param({"50", "95"})
    public int readPercent;

    private MapWorkload workload;

    @Setup
    public void fill(BenchmarkParams params) {
        workload = MapWorkload.of(params.getBenchmark(), 100_000, readPercent);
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
    public @Nullable Integer skipList() {
        return workload.step();
    }
}
