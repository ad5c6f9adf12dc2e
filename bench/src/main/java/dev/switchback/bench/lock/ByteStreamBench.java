package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** What JDK 15 slowed down: a stream that takes a lock for each byte. */
@Comparison(title = "DataOutputStream over a sink that locks for each byte", baseline = "reentrantLock")
@OperationsPerInvocation(Integer.BYTES + Short.BYTES + Byte.BYTES)
public class ByteStreamBench extends WorkloadWithPeers {
    private DataOutputStream out;
    private int value;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        out = new DataOutputStream(sinks.get());
    }

    @Override
    void operate() {
        try {
            int next = value++;
            out.writeInt(next);
            out.writeShort(next);
            out.writeByte(next);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    @Benchmark
    public void bareLock() {
        operate();
    }
}
