package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Most acquisitions miss the cache, so a lock's size counts, and whether the misses can overlap. */
@Comparison(title = "A million long-lived locks, used in scattered order", baseline = "reentrantLock")
@OperationsPerInvocation(HeapBench.STEPS)
public class HeapBench extends UnsharedWorkload {
    static final int STEPS = 10_000;
    private static final int LOCKS = 1_000_000;
    private static final int STRIDE = 7_919;

    private Sink[] all;
    private int position;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        all = Sink.make(sinks, LOCKS);
    }

    @Override
    void operate() {
        int at = position;
        for (int step = 0; step < STEPS; step++) {
            at = (at + STRIDE) % LOCKS;
            all[at].write(step);
        }
        position = at;
    }
}
