package dev.switchback.bench.calls;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.infra.ThreadParams;

/** Each thread repeats its calls of a {@link Workload}. Each iteration has a new object. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class CallsBench {
    /** The exit status of a JVM in which a call does not return. JMH would wait for it, and it may ignore an interrupt. */
    static final int STUCK = 86;

    /** How long a call may go on after its iteration's end. */
    private static final int PATIENCE_MILLIS = 5_000;

    /** The object that the threads share. */
    @State(Scope.Benchmark)
    public static class Shared {
        @Param("")
        String workload;

        Workload.Compiled calls;
        Object target;
        private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Shared::daemon);
        private Future<?> deadline = CompletableFuture.completedFuture(null);

        private static Thread daemon(Runnable task) {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
        }

        @Setup(Level.Trial)
        public void compile() {
            calls = Workload.decode(workload).compile();
        }

        @Setup(Level.Iteration)
        public void make(Blackhole sink, IterationParams iteration) {
            long millis = 2 * iteration.getTime().convertTo(TimeUnit.MILLISECONDS) + PATIENCE_MILLIS;
            deadline.cancel(false);
            deadline = timer.schedule(() -> Runtime.getRuntime().halt(STUCK), millis, TimeUnit.MILLISECONDS);
            target = calls.factory().apply(this);
            target = calls.before().apply(new Object[] {target, sink});
        }
    }

    /** One thread's calls. */
    @State(Scope.Thread)
    public static class Own {
        Function<Object, Object> script;
        Object[] targetAndSink;

        @Setup(Level.Iteration)
        public void take(Shared shared, ThreadParams thread, Blackhole sink) {
            script = shared.calls.scripts().get(thread.getThreadIndex());
            targetAndSink = new Object[] {shared.target, sink};
        }
    }

    @Benchmark
    public Object calls(Own own) {
        return own.script.apply(own.targetAndSink);
    }
}
