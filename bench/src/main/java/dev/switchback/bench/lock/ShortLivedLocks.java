package dev.switchback.bench.lock;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.TearDown;

/** Makes lock after lock, uses each for a while, and has another thread acquire each once, a batch at a time. */
public abstract class ShortLivedLocks extends Workload {
    private static final int BATCH = 16;

    private final Partner partner = new Partner();
    private final List<Sink> used = new ArrayList<>();
    private Supplier<Sink> sinks;
    private Sink current;
    private int left;

    /** Tells how often the next lock is used before it is handed over. */
    abstract int uses();

    @Override
    @Initializer
    void prepare(Supplier<Sink> chosen) {
        sinks = chosen;
        current = sinks.get();
        left = uses();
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
        left = uses();
    }

    @TearDown
    public void dismissPartner() {
        partner.close();
    }
}
