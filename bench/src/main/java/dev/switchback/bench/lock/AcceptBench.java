package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** An acceptor makes each batch of connections, and the event loop is the first to lock them. */
@Comparison(title = "Connections that one thread makes and another uses 100 times", baseline = "reentrantLock")
@OperationsPerInvocation(AcceptBench.BATCH * AcceptBench.USES)
public class AcceptBench extends UnsharedWorkload {
    static final int BATCH = 100;
    static final int USES = 100;

    private final Partner partner = new Partner();
    private Supplier<Sink> sinks;
    private Sink[] accepted = {};

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
    }

    @Override
    void operate() {
        partner.run(() -> accepted = Sink.make(sinks, BATCH));
        Sink.writeToEach(accepted, USES);
    }

    @TearDown
    public void dismissPartner() {
        partner.close();
    }
}
