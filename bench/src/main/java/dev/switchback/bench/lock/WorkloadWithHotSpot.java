package dev.switchback.bench.lock;

import dev.switchback.bench.Jdk;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** A workload that HotSpot's own biased locking runs too. */
public abstract class WorkloadWithHotSpot extends Workload {
    @Benchmark
    @Jdk(max = 17)
    @Fork(jvmArgsAppend = {"-XX:+UseBiasedLocking", "-XX:BiasedLockingStartupDelay=0"})
    public void hotSpotBiasedMonitor() {
        operate();
    }
}
