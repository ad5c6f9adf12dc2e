package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;

/** The best case: an increment under one old lock that nobody else ever wants. */
@Comparison(title = "Lock and unlock on one thread", baseline = "reentrantLock")
public class OneThreadBench extends WorkloadWithPeers {
    private Sink sink;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        sink = sinks.get();
    }

    @Override
    void operate() {
        sink.write(0);
    }

    @Benchmark
    public void bareLock() {
        operate();
    }
}
