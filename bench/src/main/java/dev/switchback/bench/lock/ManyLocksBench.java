package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;

/** A pipeline, which made HotSpot's biased locking revoke in bulk. The locks move on a batch at a time. */
@Comparison(title = "Many locks, each used and then once by another thread", baseline = "reentrantLock")
public class ManyLocksBench extends Workload {
    private static final int BATCH = 16;

    private final Partner partner = new Partner();
    private final List<Sink> used = new ArrayList<>();
    private Supplier<Sink> sinks;
    private Sink current;
    private int left;

    @Param({"1", "100", "5000"})
    public int uses;

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
        current = sinks.get();
        left = uses;
    }

    @Override
    void operate() {
        current.write(0);
        if (--left == 0) {
            nextLock();
        }
    }

    private void nextLock() {
        used.add(current);
        if (used.size() == BATCH) {
            partner.run(() -> used.forEach(sink -> sink.write(0)));
            used.clear();
        }
        current = sinks.get();
        left = uses;
    }

    @TearDown
    public void dismissPartner() {
        partner.close();
    }
}
