package dev.switchback.cli;

import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Contestant;
import dev.switchback.bench.Machine;
import dev.switchback.bench.Score;
import dev.switchback.cli.explore.OwnBenchmarks;
import dev.switchback.cli.explore.RunLength;
import dev.switchback.cli.report.Report;
import dev.switchback.cli.report.ScoreTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
        footer = {
            "",
            "Example:",
            "  switchback bench --quick --report out lock",
            "",
            "For a class of your own: switchback bench CLASS --help"
        })
final class BenchCommand implements Callable<Integer> {
    private static final String FOR_A_CLASS = "To time an ordinary class, give --threads or --calls";

    @Spec
    private CommandSpec spec;

    @Mixin
    private Selection selection;

    @Mixin
    private RunLength length;

    @Option(
            names = {"-cp", "--class-path"},
            paramLabel = "P",
            description =
                    "Run the JMH benchmarks in these folders and jars, in place of ours. A method called baseline is the peer of its class.")
    private @Nullable String classPath;

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Write index.html, jmh.json and the plots there, anew after each benchmark.")
    private @Nullable Path folder;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        BenchRun run = length.run();
        if (classPath != null && !Boolean.getBoolean(OwnBenchmarks.RELAUNCHED)) {
            return OwnBenchmarks.relaunch(classPath, spec.commandLine());
        }
        List<Contestant> contestants = chosen();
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

    private List<Contestant> chosen() {
        List<Contestant> all = all();
        try {
            return selection.from(all, Contestant::name);
        } catch (ParameterException unknown) {
            throw new ParameterException(spec.commandLine(), unknown.getMessage() + ". " + FOR_A_CLASS, unknown);
        }
    }

    private List<Contestant> all() {
        List<Contestant> all = Contestant.all().stream()
                .filter(contestant -> classPath == null || contestant.isForeign())
                .toList();
        if (all.isEmpty()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "there is no benchmark on that class path; compile yours with JMH's annotation processor,"
                            + " org.openjdk.jmh:jmh-generator-annprocess. " + FOR_A_CLASS);
        }
        return all;
    }

    /** Writes the empty report, so that a folder that cannot take it is found out before anything is measured. */
    private Report openReport(Path folder, Machine machine, BenchRun run, int planned) {
        try {
            Report report = new Report(folder, machine, run, planned, classPath == null);
            report.write(List.of());
            return report;
        } catch (IOException unwritable) {
            throw new ParameterException(spec.commandLine(), "cannot write a report to " + folder + ": " + unwritable);
        }
    }

    /** JMH hangs what a benchmark threw on the cause, as suppressed exceptions. */
    private static String describe(RunnerException failure) {
        Throwable cause = failure.getCause();
        return cause == null ? String.valueOf(failure.getMessage()) : cause + " " + List.of(cause.getSuppressed());
    }
}
