package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The latency of one caller while another stalls inside an update, for 10 ms in every 50. The measured caller pauses
 * 100 microseconds between calls. One that called without a pause would hide each stall in a single sample among
 * hundreds of thousands.
 */
@Comparison(title = "Sorted map: latency while another caller stalls", baseline = "locked")
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
public class MapStallBench {
    private static final long STALL_NANOS = 10_000_000;
    private static final long BETWEEN_STALLS_NANOS = 40_000_000;
    private static final long BETWEEN_CALLS_NANOS = 100_000;

    private final Thread staller = new Thread(this::stallNowAndThen, "staller");
    private MapWorkload workload;

    /** Touched by the staller only. */
    private boolean stallPending;

    @Setup
    public void start(BenchmarkParams params) {
        workload = MapWorkload.of(params.getBenchmark(), 100_000, 50);
        for (int call = 0; call < 500_000; call++) {
            workload.step(); // the paced calls alone are too few to get the code compiled
        }
        staller.setDaemon(true);
        staller.start();
    }

    @Setup(Level.Invocation)
    public void pause() {
        long until = System.nanoTime() + BETWEEN_CALLS_NANOS;
        while (System.nanoTime() - until < 0) {
            Thread.onSpinWait();
        }
    }

    @TearDown
    public void stop() throws InterruptedException {
        staller.interrupt();
        staller.join();
    }

    private void stallNowAndThen() {
        while (!staller.isInterrupted()) {
            LockSupport.parkNanos(BETWEEN_STALLS_NANOS);
            stallPending = true;
            if (workload.map() instanceof SharedMap.Locked locked) {
                locked.lock().lock();
                try {
                    stallingPut(locked.map());
                } finally {
                    locked.lock().unlock();
                }
            } else {
                ((SharedMap.Universal) workload.map()).map().update(this::stallingPut);
            }
        }
    }

    /** The stall belongs to the thread, as a preemption or a page fault does. Others run the update at full speed. */
    private void stallingPut(Map<Integer, Integer> map) {
        if (Thread.currentThread() == staller && stallPending) {
            stallPending = false;
            LockSupport.parkNanos(STALL_NANOS);
        }
        map.put(0, 0);
    }

    @Benchmark
    public @Nullable Integer locked() {
        return workload.step();
    }

    @Benchmark
    public @Nullable Integer replicated() {
        return workload.step();
    }
}
