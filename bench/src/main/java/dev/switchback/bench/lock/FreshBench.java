package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Param;

/** A lock for each buffer or parser. One operation makes an object, uses it and drops it. */
@Comparison(title = "A new lock for every few acquisitions", baseline = "reentrantLock")
public class FreshBench extends UnsharedWorkload {
    @Param({"1", "10", "100", "1000"})
    public int uses;

    /** Keeps the JIT from removing the object and its lock. */
    @Nullable
    Sink escaped;

    private Supplier<Sink> sinks;

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
    }

    @Override
    void operate() {
        Sink sink = sinks.get();
        escaped = sink;
        sink.writeTimes(uses);
    }
}
