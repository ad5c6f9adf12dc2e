package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.queue.Fifo;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One thread offers and polls, on a queue that another has used or still visits. */
@Comparison(title = "Example queue: the way back", baseline = "concurrentLinkedQueue")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class ReturningQueueBench {
    @Param({Company.EARLIER, Company.VISITS})
    public String company = "";

    private final Queue<String> linked = new ConcurrentLinkedQueue<>();
    private final Fifo<String> fifo = new Fifo<>();
    private final Company other = new Company();

    @Setup
    public void prepare() {
        other.keep(company, () -> {
            QueueBench.offerAndPoll(linked);
            QueueBench.offerAndPoll(fifo);
        });
    }

    @TearDown
    public void finish() {
        other.close();
    }

    @Benchmark
    public @Nullable String concurrentLinkedQueue() {
        return QueueBench.offerAndPoll(linked);
    }

    @Benchmark
    public @Nullable String fifo() {
        return QueueBench.offerAndPoll(fifo);
    }
}
