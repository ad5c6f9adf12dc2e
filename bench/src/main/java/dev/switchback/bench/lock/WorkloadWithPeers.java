package dev.switchback.bench.lock;

import dev.switchback.bench.Jdk;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** A workload that the JDK's other locks run too. */
public abstract class WorkloadWithPeers extends Workload {
    @Benchmark
    public void stampedLock() {
        operate();
    }

    @Benchmark
    public void monitor() {
        operate();
    }

    @Benchmark
    @Jdk(max = 17)
    @Fork(jvmArgsAppend = {"-XX:+UseBiasedLocking", "-XX:BiasedLockingStartupDelay=0"})
    public void hotSpotBiasedMonitor() {
        operate();
    }
}
