package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.references.ReferenceCount;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One thread takes a reference and gives it up. The example runs each operation on two plain instances. */
@Comparison(title = "Example reference count: one thread", baseline = "atomicLong")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class ReferenceCountBench {
    private final AtomicLong atomic = new AtomicLong(1);
    private final ReferenceCount references = new ReferenceCount();

    @Setup
    public void prepare() {
        History.happen();
    }

    @Benchmark
    public boolean atomicLong() {
        return atomic.getAndIncrement() > 0 && atomic.decrementAndGet() == 0;
    }

    @Benchmark
    public boolean referenceCount() {
        return retainAndRelease(references);
    }

    static boolean retainAndRelease(ReferenceCount references) {
        return references.retain() && references.release();
    }
}
