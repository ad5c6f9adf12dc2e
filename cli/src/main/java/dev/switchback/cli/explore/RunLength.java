package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.switchback.bias.FenceBackend;
import java.util.Locale;
import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Machine;
import dev.switchback.bench.calls.Timing;
import dev.switchback.bench.calls.Workload;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.UncontendedCosts;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.cli.report.ClassPlots;
import dev.switchback.cli.report.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that say how JMH is run. */
public final class RunLength {
    private static final int MAX_FORKS = 100;
    private static final int MAX_MILLIS = 60_000;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--quick", description = "One fork and 150 ms iterations, not two forks and 500 ms.")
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
                count("--millis", millis, quick ? 150 : 500, MAX_MILLIS),
                fence == null ? null : fence.name().toLowerCase(Locale.ROOT));
    }

    private int count(String option, @Nullable Integer given, int usual, int most) {
        if (given != null && (given < 1 || given > most)) {
            throw new ParameterException(spec.commandLine(), option + " must be from 1 to " + most + ", not " + given);
        }
        return given == null ? usual : given;
    }

}
