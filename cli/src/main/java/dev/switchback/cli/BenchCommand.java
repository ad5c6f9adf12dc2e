package dev.switchback.cli;

import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Contestant;
import dev.switchback.bench.Machine;
import dev.switchback.bench.Score;
import dev.switchback.bias.FenceBackend;
import dev.switchback.cli.report.Report;
import dev.switchback.cli.report.ScoreTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = "Runs the JMH benchmarks, and sets each score against its peer in the same run.",
        footer = {"", "Example:", "  switchback bench --quick --report out lock"})
final class BenchCommand implements Callable<Integer> {
    private static final int MAX_FORKS = 100;
    private static final int MAX_MILLIS = 60_000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private Selection selection;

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

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Write index.html, jmh.json and the plots there, anew after each benchmark.")
    private @Nullable Path folder;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        BenchRun run = new BenchRun(
                count("--forks", forks, quick ? 1 : 2, MAX_FORKS),
                count("--millis", millis, quick ? 150 : 500, MAX_MILLIS),
                fence == null ? null : fence.name().toLowerCase(Locale.ROOT));
        List<Contestant> contestants = selection.from(Contestant.all(), Contestant::name);
        if (selection.list) {
            selection.print(contestants.stream().map(Contestant::name).toList());
            return ExitCode.OK;
        }
        Machine machine = Machine.of(run);
        Report report = folder == null ? null : openReport(folder, machine, run, contestants.size());
        err.println(machine);
        List<Score> scores = new ArrayList<>();
        int status = ExitCode.OK;
        int done = 0;
        for (Contestant contestant : contestants) {
            err.printf("[%d/%d] %s%n", ++done, contestants.size(), contestant.name());
            try {
                scores.addAll(run.measure(contestant));
            } catch (RunnerException failure) {
                err.println("switchback: " + contestant.name() + " failed: " + describe(failure));
                status = ExitCode.SOFTWARE;
            }
            if (report != null) {
                report.write(scores);
            }
        }
        out.println(selection.json ? BenchRun.json(scores) : ScoreTable.text(scores));
        if (report != null) {
            err.println("The report is " + report.page());
        }
        return status;
    }

    /** Writes the empty report, so that a folder that cannot take it is found out before anything is measured. */
    private Report openReport(Path folder, Machine machine, BenchRun run, int planned) {
        try {
            Report report = new Report(folder, machine, run, planned);
            report.write(List.of());
            return report;
        } catch (IOException unwritable) {
            throw new ParameterException(spec.commandLine(), "cannot write a report to " + folder + ": " + unwritable);
        }
    }

    private int count(String option, @Nullable Integer given, int usual, int most) {
        if (given != null && (given < 1 || given > most)) {
            throw new ParameterException(spec.commandLine(), option + " must be from 1 to " + most + ", not " + given);
        }
        return given == null ? usual : given;
    }

    /** JMH hangs what a benchmark threw on the cause, as suppressed exceptions. */
    private static String describe(RunnerException failure) {
        Throwable cause = failure.getCause();
        return cause == null ? String.valueOf(failure.getMessage()) : cause + " " + List.of(cause.getSuppressed());
    }
}
