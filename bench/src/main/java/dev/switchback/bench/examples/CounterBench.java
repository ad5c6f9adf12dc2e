package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.counter.Counter;
import dev.switchback.examples.counter.OneWayCounter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One thread counts. The plain chain is here to show what other chains' aborts cost it, in time and in bytes. */
@Comparison(title = "Example counter: one thread", baseline = "atomicLong")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class CounterBench {
    private final AtomicLong atomic = new AtomicLong();
    private final Counter counter = new Counter();
    private final OneWayCounter chain = new OneWayCounter();
    private final OwnersPath byHand = new OwnersPath();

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

    @Benchmark
    public long plainChain() {
        return chain.getAndIncrement();
    }

    @Benchmark
    public long ownersPathByHand() {
        return byHand.getAndIncrement();
    }
}
