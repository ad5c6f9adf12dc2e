package dev.switchback.cli.explore;

import com.google.gson.JsonObject;
import dev.switchback.Progress;
import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Machine;
import dev.switchback.bench.calls.Timing;
import dev.switchback.bench.calls.Workload;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.UncontendedCosts;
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
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code switchback bench} for a user's class. */
@Command(
        name = "bench CLASS",
        sortOptions = false,
        modelTransformer = ClassArguments.ForBench.class,
        description =
                "Times calls of your class on real threads with JMH, and sets the time beside the counts. Each thread repeats its calls on one object: first one thread that makes all, and then the threads together.",
        footer = {
            "",
            "Example:",
            "  switchback bench java.util.concurrent.ConcurrentLinkedQueue --quick \\",
            "      --calls 'offer(1) poll()' --against java.util.concurrent.LinkedBlockingQueue"
        })
public final class ClassBenchCommand implements Callable<Integer> {
    private static final List<String> HEADINGS = List.of(
            "class",
            "calls",
            "threads",
            "ns",
            "error",
            "measured bytes",
            "steps",
            "rmw",
            "fences",
            "allocations",
            "bytes");

    private static final int TRIED_ROUNDS = 8;
    private static final Duration TIME_TO_TRY = Duration.ofSeconds(5);

    @Parameters(
            paramLabel = "CLASS",
            description =
                    "The class, as for check. Here and in the calls, {n} is the number of threads; {i} is a thread's own, from 0.")
    private String className = "";

    @Option(
            names = "--against",
            paramLabel = "CLASS",
            description = "A peer that gets the same calls. Repeat it for each.")
    private List<String> peers = new ArrayList<>();

    @Mixin
    private ClassArguments arguments;

    @Mixin
    private RunLength length;

    @Option(names = "--report", paramLabel = "DIR", description = "Write index.html there.")
    private @Nullable Path folder;

    @Mixin
    private Output output;

    private final List<List<String>> rows = new ArrayList<>();
    private final List<ClassPlots.Time> times = new ArrayList<>();
    private final List<JsonObject> objects = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        arguments.check();
        BenchRun run = length.run();
        Path page = folder == null ? null : output.makeFolder(folder).resolve("index.html");
        List<String> names =
                Stream.concat(Stream.of(className), peers.stream()).distinct().toList();
        List<String> scripts = arguments.scripts(0);
        String all = String.join(" ", scripts.stream().distinct().toList());
        arguments.withSetups(setups -> {
            for (String name : names) {
                workload(name, scripts).check();
                refuseToWait(name, setups.apply(sized(name)), all);
            }
            for (String name : names) {
                time(name, setups.apply(sized(name)), List.of(all), run);
                if (scripts.size() > 1) {
                    time(name, setups.apply(sized(name)), scripts, run);
                }
            }
            return ExitCode.OK;
        });
        Table table = new Table(HEADINGS, 2, rows);
        if (output.isJson()) {
            output.print(objects, true);
        } else {
            output.say(table.text());
            output.say(
                    "Each figure is for one round of a thread's calls. The counts are for the first round, without contention.");
        }
        if (page != null) {
            Files.writeString(page, ClassPlots.page(Machine.of(run), run, times, table));
            output.note("The report is " + page);
        }
        return ExitCode.OK;
    }

    private String sized(String name) {
        return name.replace("{n}", String.valueOf(arguments.scripts(0).size()));
    }

    private Workload workload(String name, List<String> scripts) {
        String path =
                arguments.path().entries().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        return new Workload(sized(name), path, arguments.before(), String.join(" | ", scripts));
    }

    /** JMH cannot end a thread that waits for ever, so the checker tries the first rounds. */
    private static void refuseToWait(String name, Setup setup, String calls) {
        ClassCheck rounds = ClassCheck.of(
                name,
                setup.withoutSpecification(),
                CallParser.threads((calls + " ").repeat(TRIED_ROUNDS)),
                new Question(Progress.NONE, false, false));
        Result result = Explorer.create().maxTime(TIME_TO_TRY).explore(rounds, Memory.SC, null);
        if (result.violation().equals(Optional.of(Violation.DEADLOCK))) {
            throw new IllegalArgumentException(
                    "the calls '" + calls + "' cannot be repeated for timing: one waits for ever"
                            + " when a single thread makes them in this order");
        }
    }

    private ClassCounts count(String name, Setup setup, List<List<ScriptedCall>> threads) {
        UncontendedCosts alone = new UncontendedCosts(setup, threads);
        Result counted = Explorer.create().maxTime(Duration.ofMinutes(1)).explore(alone, Memory.SC, null);
        if (counted.verdict() != Verdict.HOLDS) {
            output.note(name + " has no counts. " + counted.message());
        }
        ClassCounts counts = new ClassCounts();
        counts.add(name, ClassCounts.ALONE, threads.size(), alone.tally());
        return counts;
    }

    private void time(String name, Setup setup, List<String> scripts, BenchRun run) {
        String calls = String.join(" | ", scripts);
        ClassCounts counts = count(name, setup, CallParser.threads(calls));
        output.note("timing " + name + ": " + calls);
        Timing timing = Timing.of(workload(name, scripts), run);
        List<ClassCounts.Row> made = CallParser.threads(calls).stream()
                .flatMap(List::stream)
                .flatMap(call -> counts.rows().stream()
                        .filter(row -> row.cost().operation().equals(CallParser.operation(call))))
                .toList();
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("nanos", timing.nanos());
        figures.put("error", timing.error());
        figures.put("measuredBytes", (double) Math.round(timing.bytes()));
        Map<String, ToIntFunction<ClassCounts.Row>> columns = new LinkedHashMap<>();
        columns.put("steps", row -> row.cost().total().steps());
        columns.put("rmw", row -> row.cost().total().rmw());
        columns.put(
                "fences",
                row -> row.cost().total().fullFences() + row.cost().total().heavyFences());
        columns.put("allocations", row -> row.allocation().objects());
        columns.put("bytes", row -> row.allocation().bytes());
        columns.forEach((column, count) -> figures.put(
                column,
                made.isEmpty()
                        ? Double.NaN
                        : (double) made.stream().mapToInt(count).sum() / scripts.size()));

        List<String> row = new ArrayList<>(List.of(name, calls, String.valueOf(scripts.size())));
        JsonObject json = new JsonObject();
        json.addProperty("name", name);
        json.addProperty("threads", calls);
        json.addProperty("processes", scripts.size());
        figures.forEach((column, figure) -> {
            row.add(ClassPlots.number(figure));
            json.addProperty(column, Double.isFinite(figure) ? figure : null);
        });
        rows.add(row);
        objects.add(json);
        times.add(new ClassPlots.Time(calls, name.replaceAll("[^(]*\\.", ""), timing.nanos(), timing.error()));
    }
}
