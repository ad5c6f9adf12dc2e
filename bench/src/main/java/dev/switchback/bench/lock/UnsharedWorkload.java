package dev.switchback.bench.lock;

import org.openjdk.jmh.annotations.Benchmark;

/** A workload in which each lock has one user, so that {@link BareLock} can run it too. */
public abstract class UnsharedWorkload extends WorkloadWithHotSpot {
    @Benchmark
    public void bareLock() {
        operate();
    }
}
