package dev.switchback.bench.lock;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One way of using a lock. The benchmark methods all run it; their names decide which lock it gets. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
public abstract class Workload {
    /** The name of the benchmark method. */
    String contestant = "";

    abstract void prepare(Supplier<Sink> sinks);

    abstract void operate();

    @Setup
    public void chooseLock(BenchmarkParams params) {
        String name = params.getBenchmark();
        contestant = name.substring(name.lastIndexOf('.') + 1);
        if (contestant.equals("biasedLock") || contestant.equals("reentrantLock")) {
            takeSlowPaths(Sink.of(contestant, Workload.class));
        }
        prepare(Sink.of(contestant));
    }

    /** Hands other locks over and contends for them, as a real program has done somewhere before. */
    private static void takeSlowPaths(Supplier<Sink> sinks) {
        try (Partner partner = new Partner()) {
            for (int round = 0; round < 20; round++) {
                Sink[] all = Sink.make(sinks, 100);
                Sink.writeToEach(all, 100);
                partner.run(() -> Sink.writeToEach(all, 100));
                CompletableFuture<Void> rival = CompletableFuture.runAsync(() -> all[0].writeTimes(10_000));
                all[0].writeTimes(10_000);
                rival.join();
            }
        }
    }

    @Benchmark
    public void biasedLock() {
        operate();
    }

    @Benchmark
    public void reentrantLock() {
        operate();
    }
}
