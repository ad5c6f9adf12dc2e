package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.queue.Fifo;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jctools.queues.atomic.MpmcAtomicArrayQueue;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One thread offers an element and polls it. The single-producer queue is there as a floor; it promises less. */
@Comparison(title = "Example queue: offer and poll on one thread", baseline = "concurrentLinkedQueue")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class QueueBench {
    static final int CAPACITY = 1024;
    static final String ELEMENT = "element";

    private final Queue<String> linked = new ConcurrentLinkedQueue<>();
    private final Queue<String> mpmc = new MpmcAtomicArrayQueue<>(CAPACITY);
    private final Queue<String> spsc = new SpscAtomicArrayQueue<>(CAPACITY);
    private final Fifo<String> fifo = new Fifo<>();
    private final OwnersPath byHand = new OwnersPath();

    @Setup
    public void prepare() {
        History.happen();
    }

    @Benchmark
    public @Nullable String concurrentLinkedQueue() {
        return offerAndPoll(linked);
    }

    @Benchmark
    public @Nullable String jctoolsMpmc() {
        return offerAndPoll(mpmc);
    }

    @Benchmark
    public @Nullable String jctoolsSpsc() {
        return offerAndPoll(spsc);
    }

    @Benchmark
    public @Nullable String fifo() {
        return offerAndPoll(fifo);
    }

    @Benchmark
    public @Nullable String ownersPathByHand() {
        byHand.offer(ELEMENT);
        return byHand.poll();
    }

    static @Nullable String offerAndPoll(Queue<String> queue) {
        queue.offer(ELEMENT);
        return queue.poll();
    }

    static @Nullable String offerAndPoll(Fifo<String> queue) {
        queue.offer(ELEMENT);
        return queue.poll();
    }
}
