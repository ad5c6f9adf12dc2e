package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import dev.switchback.bench.VirtualThreads;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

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
