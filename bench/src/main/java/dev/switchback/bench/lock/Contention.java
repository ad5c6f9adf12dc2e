package dev.switchback.bench.lock;

import java.util.function.Supplier;

/** Threads that share one lock, and do nothing outside it. */
public abstract class Contention extends WorkloadWithPeers {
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
}
