package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.counter.Counter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One thread counts, on a counter that another has used or still visits. */
@Comparison(title = "Example counter: the way back", baseline = "atomicLong")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class ReturningCounterBench {
    @Param({Company.EARLIER, Company.VISITS})
    public String company = "";

    private final AtomicLong atomic = new AtomicLong();
    private final Counter counter = new Counter();
    private final Company other = new Company();

    @Setup
    public void prepare() {
        other.keep(company, () -> {
            atomic.getAndIncrement();
            counter.getAndIncrement();
        });
    }

    @TearDown
    public void finish() {
        other.close();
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
