package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import dev.switchback.bench.VirtualThreads;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Each thread uses a new lock 100 times, and then one that all share. */
@Comparison(title = "A virtual thread for each request", baseline = "reentrantLock")
@Jdk(min = 21)
@OperationsPerInvocation(VirtualRequestsBench.THREADS * (VirtualRequestsBench.USES + 1))
public class VirtualRequestsBench extends Workload {
    static final int THREADS = 1_000;
    static final int USES = 100;

    /** Keeps the JIT from removing the object and its lock. */
    @Nullable
    Sink escaped;

    private Supplier<Sink> sinks;
    private Sink shared;

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
        shared = sinks.get();
    }

    @Override
    void operate() {
        VirtualThreads.run(THREADS, () -> {
            Sink own = sinks.get();
            escaped = own;
            own.writeTimes(USES);
            shared.write(0);
        });
    }
}
