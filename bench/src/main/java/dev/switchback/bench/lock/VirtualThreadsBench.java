package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import dev.switchback.bench.VirtualThreads;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Many virtual threads share one lock, and yield now and then so that they interleave. */
@Comparison(title = "A thousand virtual threads contend for a lock", baseline = "reentrantLock")
@Jdk(min = 21)
@OperationsPerInvocation(VirtualThreadsBench.THREADS * VirtualThreadsBench.BURSTS * VirtualThreadsBench.BURST)
@SuppressWarnings("ThreadPriorityCheck") // the yield is the workload
public class VirtualThreadsBench extends WorkloadWithPeers {
    static final int THREADS = 1_000;
    static final int BURSTS = 5;
    static final int BURST = 100;

    private Sink sink;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        sink = sinks.get();
    }

    @Override
    void operate() {
        VirtualThreads.run(THREADS, () -> {
            for (int burst = 0; burst < BURSTS; burst++) {
                sink.writeTimes(BURST);
                Thread.yield();
            }
        });
    }
}
