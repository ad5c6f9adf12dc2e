package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.queue.Fifo;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jctools.queues.atomic.MpmcAtomicArrayQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** Two threads each offer and poll on one queue, which therefore runs on its fallback. */
@Comparison(title = "Example queue: offer and poll on two threads", baseline = "concurrentLinkedQueue")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
@Threads(2)
public class SharedQueueBench {
    private final Queue<String> linked = new ConcurrentLinkedQueue<>();
    private final Queue<String> mpmc = new MpmcAtomicArrayQueue<>(QueueBench.CAPACITY);
    private final Fifo<String> fifo = new Fifo<>();

    @Setup
    public void prepare() {
        History.happen();
    }

    @Benchmark
    public @Nullable String concurrentLinkedQueue() {
        return QueueBench.offerAndPoll(linked);
    }

    @Benchmark
    public @Nullable String jctoolsMpmc() {
        return QueueBench.offerAndPoll(mpmc);
    }

    @Benchmark
    public @Nullable String fifo() {
        return QueueBench.offerAndPoll(fifo);
    }
}
