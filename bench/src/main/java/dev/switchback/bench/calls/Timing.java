package dev.switchback.bench.calls;

import dev.switchback.bench.BenchRun;
import java.util.Objects;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * How long one thread takes for one round of its calls, as the mean over the threads.
 *
 * @param error half of JMH's 99.9% confidence interval
 * @param bytes allocated in a round, after the JIT has removed what it can
 */
public record Timing(double nanos, double error, double bytes) {
    /** A call that has not returned so long after its iteration's end is taken to wait for another thread. */
    private static final int PATIENCE_MILLIS = 3_000;

    /** Throws {@link IllegalArgumentException}, with the cause, if the calls cannot be repeated. */
    public static Timing of(Workload workload, BenchRun run) {
        int threads = workload.check();
        try {
            RunResult result = BenchRun.run(run.options(CallsBench.class.getName() + ".calls")
                            .param("workload", workload.encode())
                            .threads(threads)
                            .timeout(TimeValue.milliseconds(2L * run.millis() + PATIENCE_MILLIS)))
                    .iterator()
                    .next();
            Result<?> allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
            return new Timing(
                    result.getPrimaryResult().getScore(),
                    result.getPrimaryResult().getScoreError(),
                    allocation == null ? Double.NaN : allocation.getScore());
        } catch (RunnerException failure) {
            throw new IllegalArgumentException(
                    "the calls '" + workload.threads() + "' cannot be repeated for timing: " + cause(failure), failure);
        }
    }

    /** JMH hangs what a benchmark threw on the cause, as suppressed exceptions. */
    private static String cause(RunnerException failure) {
        Throwable wrapper = Objects.requireNonNullElse(failure.getCause(), failure);
        Throwable thrown = wrapper.getSuppressed().length == 0 ? wrapper : wrapper.getSuppressed()[0];
        if (thrown instanceof OutOfMemoryError) {
            return "they fill the heap. Add calls that undo them";
        }
        return thrown instanceof InterruptedException
                ? "one waits for a call that never comes"
                : "one throws " + thrown;
    }
}
