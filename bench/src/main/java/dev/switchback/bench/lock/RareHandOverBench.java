package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** The last point of {@link HandOverBench}, with the JDK's other locks beside it. */
@Comparison(title = "A lock handed over every million acquisitions", baseline = "reentrantLock")
@OperationsPerInvocation(Relay.ACQUISITIONS_PER_STEP)
public class RareHandOverBench extends WorkloadWithPeers {
    private Relay relay;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        relay = new Relay(sinks.get(), 1_000_000);
    }

    @Override
    void operate() {
        relay.step();
    }

    @TearDown
    public void dismissPartner() {
        relay.close();
    }
}
