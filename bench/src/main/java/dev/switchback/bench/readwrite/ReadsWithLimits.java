package dev.switchback.bench.readwrite;

import org.openjdk.jmh.annotations.Benchmark;

/** Reads, with what no lock can beat beside them. */
public abstract class ReadsWithLimits extends Reads {
    @Benchmark
    public long bare() {
        return table.read();
    }

    @Benchmark
    public long optimistic() {
        return table.read();
    }

    @Benchmark
    public long unlocked() {
        return table.read();
    }
}
