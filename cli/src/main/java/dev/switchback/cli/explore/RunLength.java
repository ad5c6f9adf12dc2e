package dev.switchback.cli.explore;

import dev.switchback.bench.BenchRun;
import dev.switchback.bias.FenceBackend;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how JMH is run. */
public final class RunLength {
    private static final int MAX_FORKS = 100;
    private static final int MAX_MILLIS = 60_000;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--quick", description = "One fork and 80 ms iterations, not two forks and 500 ms.")
    private boolean quick;

    @Option(names = "--forks", paramLabel = "N", description = "JVMs for each benchmark, 1 to " + MAX_FORKS + ".")
    private @Nullable Integer forks;

    @Option(names = "--millis", paramLabel = "N", description = "Length of an iteration, 1 to " + MAX_MILLIS + ".")
    private @Nullable Integer millis;

    @Option(
            names = "--fence",
            paramLabel = "BACKEND",
            description = "membarrier, safepoint or symmetric. Default: what a JVM without flags picks.")
    private @Nullable FenceBackend fence;

    public BenchRun run() {
        return new BenchRun(
                count("--forks", forks, quick ? 1 : 2, MAX_FORKS),
                count("--millis", millis, quick ? 80 : 500, MAX_MILLIS),
                fence == null ? null : fence.name().toLowerCase(Locale.ROOT));
    }

    private int count(String option, @Nullable Integer given, int usual, int most) {
        if (given != null && (given < 1 || given > most)) {
            throw new ParameterException(spec.commandLine(), option + " must be from 1 to " + most + ", not " + given);
        }
        return given == null ? usual : given;
    }
}
