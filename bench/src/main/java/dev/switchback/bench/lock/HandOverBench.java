package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;

/** Work that moves between pool threads. The former owner is idle, so each revocation takes a heavy fence. */
@Comparison(title = "A lock handed between two threads", baseline = "reentrantLock")
@OperationsPerInvocation(Relay.ACQUISITIONS_PER_STEP)
public class HandOverBench extends Workload {
    /** Acquisitions between hand-overs. */
    @Param({"1", "100", "5000", "100000", "1000000"})
    public int every;

    private Relay relay;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        relay = new Relay(sinks.get(), every);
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
