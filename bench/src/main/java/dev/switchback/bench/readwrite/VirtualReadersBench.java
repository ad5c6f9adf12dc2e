package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import dev.switchback.bench.VirtualThreads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Many virtual threads read, and yield now and then so that they interleave. */
@Comparison(title = "Read-write lock: a thousand virtual readers", baseline = "reentrant")
@Jdk(min = 21)
@OperationsPerInvocation(VirtualReadersBench.THREADS * VirtualReadersBench.BURSTS * VirtualReadersBench.BURST)
@SuppressWarnings("ThreadPriorityCheck") // the yield is the workload
public class VirtualReadersBench extends Workload {
    static final int THREADS = 1_000;
    static final int BURSTS = 5;
    static final int BURST = 200;

    private long operate() {
        VirtualThreads.run(THREADS, () -> {
            for (int burst = 0; burst < BURSTS; burst++) {
                for (int read = 0; read < BURST; read++) {
                    table.read();
                }
                Thread.yield();
            }
        });
        return table.value;
    }

    @Benchmark
    public long biased() {
        return operate();
    }

    @Benchmark
    public long reentrant() {
        return operate();
    }

    @Benchmark
    public long stamped() {
        return operate();
    }
}
