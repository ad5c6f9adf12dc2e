package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** One thread uses both families in turns, each lock 100 times. The parameter says whose turn is timed. */
@Comparison(title = "One family of locks stays, and another is handed on", baseline = "reentrantLock")
@OperationsPerInvocation(TwoFamiliesBench.BATCH * TwoFamiliesBench.USES)
public class TwoFamiliesBench extends Workload {
    static final int BATCH = 200;
    static final int USES = 100;

    @Param({"stays", "handed on"})
    public String timed = "";

    private final Partner partner = new Partner();
    private Supplier<Sink> staying;
    private Supplier<Sink> handedOn;

    /** Keeps the JIT from removing the object and its lock. */
    @Nullable
    Sink escaped;

    @Override
    @Initializer
    void prepare(Supplier<Sink> unused) {
        staying = Sink.of(contestant, Sink.class);
        handedOn = Sink.of(contestant, Partner.class);
    }

    @Setup(Level.Invocation)
    public void takeUntimedTurn() {
        takeTurn(!timed.equals("stays"));
    }

    @Override
    void operate() {
        takeTurn(timed.equals("stays"));
    }

    private void takeTurn(boolean stays) {
        if (stays) {
            for (int made = 0; made < BATCH; made++) {
                Sink sink = staying.get();
                escaped = sink;
                sink.writeTimes(USES);
            }
        } else {
            Sink[] batch = Sink.make(handedOn, BATCH);
            Sink.writeToEach(batch, USES);
            partner.run(() -> Sink.writeToEach(batch, 1));
        }
    }

    @TearDown
    public void dismissPartner() {
        partner.close();
    }
}
