package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.counter.Counter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One thread counts: while it has the counter to itself, and after another thread has called it, or another counter. */
@Comparison(title = "Example counter: one thread", baseline = "atomicLong")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class CounterBench {
    private final AtomicLong atomic = new AtomicLong();
    private final Counter counter = new Counter();

    /** A counter that has left its first stage. */
    @State(Scope.Thread)
    public static class Visited {
        final Counter counter = new Counter();

        @Setup
        public void visit() {
            for (int call = 0; call < 1000; call++) {
                counter.getAndIncrement(); // past the cached Longs, which would flatter the switch value
            }
            CompletableFuture.runAsync(counter::getAndIncrement, task -> new Thread(task).start())
                    .join();
        }
    }

    /** A counter in its first stage, in a JVM that has compiled the chain for another that was handed over. */
    @State(Scope.Thread)
    public static class Neighbour {
        final Counter counter = new Counter();

        @Setup
        public void mix(Visited other) {
            for (int call = 0; call < 100_000; call++) {
                counter.getAndIncrement();
                other.counter.getAndIncrement();
            }
        }
    }

    @Benchmark
    public long atomicLong() {
        return atomic.getAndIncrement();
    }

    @Benchmark
    public long counter() {
        return counter.getAndIncrement();
    }

    @Benchmark
    public long counterBesideHandedOver(Neighbour neighbour) {
        return neighbour.counter.getAndIncrement();
    }

    @Benchmark
    public long counterHandedOver(Visited visited) {
        return visited.counter.getAndIncrement();
    }
}
