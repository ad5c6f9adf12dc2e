package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import dev.switchback.universal.Chain;
import dev.switchback.universal.Options;
import dev.switchback.universal.Replicated;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jctools.queues.atomic.MpmcAtomicArrayQueue;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** Two threads each offer an element and then poll one. */
@Comparison(title = "Queue: offer and poll by two threads", baseline = "jctools")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
@Threads(2)
public class QueueBench {
    private static final Integer ELEMENT = 1;

    private final Queue<Integer> jctools = new MpmcAtomicArrayQueue<>(1024);
    private final Replicated<Queue<Integer>> replicated = Replicated.of(new ArrayDeque<>(), ArrayDeque::new);
    private final Replicated<Queue<Integer>> paperChain = Replicated.of(
            new ArrayDeque<>(), ArrayDeque::new, Options.defaults().withChain(Chain.paper()));

    @Benchmark
    public @Nullable Integer jctools() {
        jctools.offer(ELEMENT);
        return jctools.poll();
    }

    @Benchmark
    public @Nullable Integer replicated() {
        return offerAndPoll(replicated);
    }

    @Benchmark
    public @Nullable Integer paperChain() {
        return offerAndPoll(paperChain);
    }

    private static @Nullable Integer offerAndPoll(Replicated<Queue<Integer>> queue) {
        queue.apply(all -> all.offer(ELEMENT));
        return queue.apply(Queue::poll);
    }
}
