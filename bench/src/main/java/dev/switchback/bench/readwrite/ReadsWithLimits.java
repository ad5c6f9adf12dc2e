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
