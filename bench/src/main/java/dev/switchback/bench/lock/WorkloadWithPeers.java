package dev.switchback.bench.lock;

import org.openjdk.jmh.annotations.Benchmark;

/** A workload that the JDK's other locks run too. */
public abstract class WorkloadWithPeers extends WorkloadWithHotSpot {
    @Benchmark
    public void stampedLock() {
        operate();
    }

    @Benchmark
    public void monitor() {
        operate();
    }
}
