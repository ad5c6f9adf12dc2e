package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Each connection is replaced after 100 requests, so no lock gets old. */
@Comparison(title = "An event loop with 1,000 connections", baseline = "reentrantLock")
@OperationsPerInvocation(LoopBench.CONNECTIONS * LoopBench.PER_REQUEST)
public class LoopBench extends UnsharedWorkload {
    static final int CONNECTIONS = 1_000;
    static final int PER_REQUEST = 20;
    private static final int REQUESTS = 100;

    private Supplier<Sink> sinks;
    private Sink[] connections = {};
    private int passes;

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
    }

    @Override
    void operate() {
        if (passes++ % REQUESTS == 0) {
            connections = Sink.make(sinks, CONNECTIONS);
        }
        Sink.writeToEach(connections, PER_REQUEST);
    }
}
