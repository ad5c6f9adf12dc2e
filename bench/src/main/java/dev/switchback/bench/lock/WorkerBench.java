package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** Every lock changes hands after ten acquisitions, so no bias can pay. */
@Comparison(title = "1,000 connections that a loop and a worker use in turns", baseline = "reentrantLock")
@OperationsPerInvocation(2 * WorkerBench.CONNECTIONS * WorkerBench.PER_TURN)
public class WorkerBench extends WorkloadWithHotSpot {
    static final int CONNECTIONS = 1_000;
    static final int PER_TURN = 10;

    private final Partner partner = new Partner();
    private Sink[] connections;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        connections = Sink.make(sinks, CONNECTIONS);
    }

    @Override
    void operate() {
        Sink.writeToEach(connections, PER_TURN);
        partner.run(() -> Sink.writeToEach(connections, PER_TURN));
    }

    @TearDown
    public void dismissPartner() {
        partner.close();
    }
}
