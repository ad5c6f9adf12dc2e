package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;

/** A new lock for every ten reads. */
@Comparison(title = "Read-write lock: a new lock for every 10 reads", baseline = "reentrant")
public class ShortLifeBench extends Workload {
    /** Keeps the JIT from removing the lock. */
    @Nullable
    Table escaped;

    private long operate() {
        Table fresh = tables.get();
        escaped = fresh;
        long sum = 0;
        for (int read = 0; read < 10; read++) {
            sum += fresh.read();
        }
        return sum;
    }

    @Benchmark
    public long biased() {
        return operate();
    }

    @Benchmark
    public long reentrant() {
        return operate();
    }
}
