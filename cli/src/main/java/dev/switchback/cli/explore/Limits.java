package dev.switchback.cli.explore;

import dev.switchback.check.Coverage;
import dev.switchback.check.Explorer;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Status;
import dev.switchback.check.Verdict;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments that bound a search. */
final class Limits {
    private static final double MAX_SECONDS = 1e9;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--max-states", paramLabel = "N", description = "Give up a search after this many states.")
    private @Nullable Long maxStates;

    @Option(names = "--max-time", paramLabel = "SECONDS", description = "Give up a search after this long.")
    private @Nullable Double maxSeconds;

    @Option(
            names = "--no-reductions",
            description = "Search without merging, symmetry and partial-order reduction: slower, same answers.")
    private boolean noReductions;

    /** Applies the limits that were given to an explorer, and has it report progress on standard error. */
    Explorer applyTo(Explorer usual) {
        Explorer explorer = usual.onProgress(this::report);
        if (maxStates != null) {
            if (maxStates < 1) {
                throw new ParameterException(spec.commandLine(), "--max-states must be positive, not " + maxStates);
            }
            explorer = explorer.maxStates(maxStates);
        }
        if (maxSeconds != null) {
            if (!(maxSeconds >= 0.001 && maxSeconds <= MAX_SECONDS)) {
                throw new ParameterException(
                        spec.commandLine(), "--max-time must be from 0.001 to 1e9 seconds, not " + maxSeconds);
            }
            explorer = explorer.maxTime(Duration.ofMillis(Math.round(maxSeconds * 1000)));
        }
        return noReductions ? explorer.without(Reduction.values()) : explorer;
    }

    private void report(Status status) {
        PrintWriter err = spec.commandLine().getErr();
        err.printf(
                Locale.ROOT,
                "%s: %,d states after %d s%s%n",
                status.name(),
                status.states(),
                status.elapsed().toSeconds(),
                covered(status.coverage()));
        err.flush();
    }

    private static String covered(Coverage coverage) {
        return (coverage.preemptions() < 0 ? "" : "; preemptions covered: " + coverage.preemptions())
                + (coverage.randomRuns() == 0
                        ? ""
                        : String.format(Locale.ROOT, "; random runs: %,d", coverage.randomRuns()));
    }

    /** Tells whether a search ended at a limit, rather than on code that cannot be explored. */
    static boolean reached(Result result) {
        return result.verdict() == Verdict.INCONCLUSIVE && result.message().startsWith("The search reached the limit");
    }

    /** Gives a result's message, with the way to raise a limit put in the command line's terms. */
    static String message(Result result) {
        boolean heap = reached(result) && result.message().contains("-Xmx");
        return result.message().replaceAll("Explorer\\.\\w+ \\((--[a-z-]+) on the command line\\)", "$1")
                + (heap ? " The launcher takes JVM options from SWITCHBACK_OPTS." : "");
    }
}
