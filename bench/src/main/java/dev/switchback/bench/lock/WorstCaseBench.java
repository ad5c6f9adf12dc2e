package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** Each lock is claimed, taken over, biased again by the shortest streak, and then taken over once more. */
@Comparison(title = "Many locks, each handed over as soon as it is biased", baseline = "reentrantLock")
@OperationsPerInvocation(WorstCaseBench.BATCH * (WorstCaseBench.STREAK + 2))
public class WorstCaseBench extends Workload {
    static final int BATCH = 100;

    /** A take-over, and then the 64 acquisitions that earn a bias. */
    static final int STREAK = 65;

    private final Partner partner = new Partner();
    private Supplier<Sink> sinks;

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
    }

    @Override
    void operate() {
        Sink[] batch = Sink.make(sinks, BATCH);
        Sink.writeToEach(batch, 1);
        partner.run(() -> Sink.writeToEach(batch, STREAK));
        Sink.writeToEach(batch, 1);
    }

    @TearDown
    public void dismissPartner() {
        partner.close();
    }
}
