package dev.switchback.bench.calls;

import dev.switchback.bench.BenchRun;
import java.util.Objects;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/**
 * How long one thread takes for one round of its calls, as the mean over the threads.
 *
 * @param error half of JMH's 99.9% confidence interval
 * @param bytes allocated in a round, after the JIT has removed what it can
 */
public record Timing(double nanos, double error, double bytes) {
    /** Throws {@link IllegalArgumentException}, with the cause, if the calls cannot be repeated. */
    public static Timing of(Workload workload, BenchRun run) {
        int threads = workload.check();
        try {
            RunResult result = BenchRun.run(run.options(CallsBench.class.getName() + ".calls")
                            .param("workload", workload.encode())
                            .threads(threads))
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
        return String.valueOf(thrown.getMessage()).endsWith("exit code " + CallsBench.STUCK)
                ? "one waits for a call that never comes"
                : "one throws " + thrown;
    }
}
