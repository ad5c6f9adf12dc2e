package dev.switchback.bench.examples;

import dev.switchback.bench.Comparison;
import dev.switchback.examples.buffer.BiasedBuffer;
import dev.switchback.examples.buffer.SynchronizedBuffer;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One thread writes a message byte by byte, and drains it. An operation is a byte. */
@Comparison(title = "Example buffer: bytes written by one thread", baseline = "monitor")
@OperationsPerInvocation(BufferBench.BYTES)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class BufferBench {
    static final int BYTES = 256;

    private final SynchronizedBuffer before = new SynchronizedBuffer(2 * BYTES);
    private final BiasedBuffer after = new BiasedBuffer(2 * BYTES);

    @Benchmark
    public byte[] monitor() throws InterruptedException {
        for (int i = 0; i < BYTES; i++) {
            before.write((byte) i);
        }
        return before.drain();
    }

    @Benchmark
    public byte[] biasedLock() throws InterruptedException {
        for (int i = 0; i < BYTES; i++) {
            after.write((byte) i);
        }
        return after.drain();
    }
}
