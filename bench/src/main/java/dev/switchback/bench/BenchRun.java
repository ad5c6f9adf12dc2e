package dev.switchback.bench;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * How JMH is run: the same for every contestant.
 *
 * @param millis the length of each iteration
 * @param fence the back end to force, or null for the one that a JVM without flags picks
 */
public record BenchRun(int forks, int millis, @Nullable String fence) {
    private static final int WARM_UPS = 3;
    private static final int ITERATIONS = 5;

    /** Measures one contestant with each choice of its parameters. */
    public List<Score> measure(Contestant contestant) throws RunnerException {
        return run(options(contestant.jmhName())).stream()
                .map(run -> new Score(contestant, run))
                .toList();
    }

    /** The options for the benchmark with this full name. */
    public ChainedOptionsBuilder options(String benchmark) {
        return new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark) + "$")
                .forks(forks)
                .warmupIterations(WARM_UPS)
                .warmupTime(TimeValue.milliseconds(millis))
                .measurementIterations(ITERATIONS)
                .measurementTime(TimeValue.milliseconds(millis))
                .jvmArgs(jvmFlags().toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
    }

    /** Whatever a measured JVM prints goes to standard error, which keeps standard output for the results. */
    public static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build(), OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT))
                .run();
    }

    /**
     * The flags of each measured JVM. The heap is touched first, or page faults would be billed to allocation. That takes
     * seconds for each GiB, so the heap is small, and a benchmark that needs more appends its own size.
     */
    private List<String> jvmFlags() {
        List<String> flags = new ArrayList<>(List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"));
        if (Runtime.version().feature() >= 23) {
            flags.add("--sun-misc-unsafe-memory-access=allow"); // for JMH itself
        }
        flags.addAll(fenceFlags());
        return flags;
    }

    List<String> fenceFlags() {
        return fence == null ? List.of() : List.of("-Dswitchback.fence=" + fence, "--enable-native-access=ALL-UNNAMED");
    }

    /** Says how each score comes about. */
    public String method() {
        return forks + (forks == 1 ? " fork" : " forks") + " of " + WARM_UPS + " warm-up and " + ITERATIONS
                + " measured iterations of " + millis + " ms; JVM flags " + String.join(" ", jvmFlags());
    }

    /** Gives the scores in JMH's own JSON format. */
    public static String json(Collection<Score> scores) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PrintStream out = new PrintStream(bytes, false, StandardCharsets.UTF_8)) {
            ResultFormatFactory.getInstance(ResultFormatType.JSON, out)
                    .writeOut(scores.stream().map(Score::run).toList());
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
