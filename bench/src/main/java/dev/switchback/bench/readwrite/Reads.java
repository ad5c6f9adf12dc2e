package dev.switchback.bench.readwrite;

import org.openjdk.jmh.annotations.Benchmark;

/** Nothing but reads. Subclasses set the number of threads. */
public abstract class Reads extends Workload {
    @Benchmark
    public long biased() {
        return table.read();
    }

    @Benchmark
    public long reentrant() {
        return table.read();
    }

    @Benchmark
    public long stamped() {
        return table.read();
    }
}
