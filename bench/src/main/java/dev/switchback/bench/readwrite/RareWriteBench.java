package dev.switchback.bench.readwrite;

import dev.switchback.bench.Comparison;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/** Two threads read, and a third writes every 10 ms. */
@Comparison(title = "Read-write lock: two readers, and a write every 10 ms", baseline = "reentrant")
@Threads(2)
public class RareWriteBench extends Reads {
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();

    @Setup
    @SuppressWarnings("FutureReturnValueIgnored") // ends with the executor
    public void startWriting() {
        writer.scheduleAtFixedRate(() -> table.write(), 100, 10, TimeUnit.MILLISECONDS);
    }

    @TearDown
    public void stopWriting() {
        writer.shutdownNow();
    }
}
