package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.counter.Counter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** Two threads count on one counter, which therefore runs on its fallback. */
@Comparison(title = "Example counter: two threads", baseline = "atomicLong")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
@Threads(2)
public class SharedCounterBench {
    private final AtomicLong atomic = new AtomicLong();
    private final Counter counter = new Counter();

    @Setup
    public void prepare() {
        History.happen();
    }

    @Benchmark
    public long atomicLong() {
        return atomic.getAndIncrement();
    }

    @Benchmark
    public long counter() {
        return counter.getAndIncrement();
    }
}
