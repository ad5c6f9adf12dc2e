package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.TearDown;

/** A busy owner, and a timer that takes the lock a hundred times a second, as a flusher would. */
@Comparison(title = "An owner, and a visitor every 10 ms", baseline = "reentrantLock")
public class VisitorBench extends WorkloadWithPeers {
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private ScheduledFuture<?> visits;
    private Sink sink;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        sink = sinks.get();
        visits = timer.scheduleAtFixedRate(this::operate, 0, 10, TimeUnit.MILLISECONDS);
    }

    @Override
    void operate() {
        sink.write(0);
    }

    @TearDown
    public void stopVisits() {
        boolean wasRunning = visits.cancel(false);
        timer.shutdown();
        if (!wasRunning) {
            throw new IllegalStateException("the visitor failed during the measurement");
        }
    }
}
