package dev.switchback.bench.readwrite;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One way of using a read-write lock. The names of the benchmark methods decide which lock they get. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls chooseLock
public abstract class Workload {
    Supplier<Table> tables;
    Table table;

    @Setup
    public void chooseLock(BenchmarkParams params) {
        String name = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
        tables = Table.of(name);
        for (int round = 0; round < 10 && !name.equals("bare"); round++) {
            Table other = tables.get(); // a real program has taken the slow paths somewhere before
            CompletableFuture<Void> rival = CompletableFuture.runAsync(() -> mix(other));
            mix(other);
            rival.join();
        }
        table = tables.get();
    }

    private static void mix(Table table) {
        for (int operation = 1; operation <= 20_000; operation++) {
            if (operation % (operation < 2_000 ? 10 : 3_000) == 0) {
                table.write();
            } else {
                table.read();
            }
        }
    }
}
