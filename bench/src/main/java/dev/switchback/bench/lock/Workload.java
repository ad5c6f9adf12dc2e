package dev.switchback.bench.lock;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One way of using a lock. The benchmark methods all run it; their names decide which lock it gets. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
public abstract class Workload {
    abstract void prepare(Supplier<Sink> sinks);

    abstract void operate();

    @Setup
    public void chooseLock(BenchmarkParams params) {
        String name = params.getBenchmark();
        prepare(Sink.of(name.substring(name.lastIndexOf('.') + 1)));
    }

    @Benchmark
    public void biasedLock() {
        operate();
    }

    @Benchmark
    public void reentrantLock() {
        operate();
    }
}
