package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.UncontendedCosts;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.cli.report.ClassPlots;
import dev.switchback.cli.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code switchback cost} for a user's class. */
@Command(
        name = "cost CLASS",
        sortOptions = false,
        modelTransformer = ClassArguments.ForCost.class,
        description =
                "Counts the steps, fences and allocations of each call of your class: alone, at worst, and as threads are added. The given threads repeat to make more.",
        footer = {
            "",
            "Example:",
            "  switchback cost java.util.concurrent.ConcurrentLinkedQueue \\",
            "      --threads 'offer(1) poll() | offer(2)' --csv queue.csv"
        })
public final class ClassCostCommand implements Callable<Integer> {
    private static final List<Integer> SIZES = List.of(1, 2, 3, 4, 8, 16, 32, UncontendedCosts.MAX_THREADS);
    private static final Duration USUAL_TIME = Duration.ofSeconds(10);

    /** For the worst cases of sizes that the user has not asked for. A limit on states gives the same table each time. */
    private static final long HASTY_STATES = 100_000;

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

    @Option(
            names = "--memory",
            paramLabel = "sc|tso|java",
            description = "The memory model of the worst case. Default: sc.")
    private Memory memory = Memory.SC;

    @Option(names = "--csv", paramLabel = "FILE", description = "Save the table for a spreadsheet.")
    private @Nullable Path csv;

    @Option(names = "--latex", paramLabel = "FILE", description = "Save the table for a paper.")
    private @Nullable Path latex;

    @Option(names = "--svg", paramLabel = "FILE", description = "Save a plot of steps against threads.")
    private @Nullable Path svg;

    @Mixin
    private Limits limits;

    @Mixin
    private Output output;

    private final ClassCounts counts = new ClassCounts();
    private final List<String> notes = new ArrayList<>();
    private int status = ExitCode.OK;

    @Override
    public Integer call() throws IOException {
        arguments.check();
        Stream.of(csv, latex, svg).forEach(output::checkFile);
        Explorer explorer = limits.applyTo(Explorer.create().maxTime(USUAL_TIME));
        List<JsonObject> objects = new ArrayList<>();
        arguments.withSetups(setups -> {
            // A mistake in a peer should not come to light only after the searches.
            peers.forEach(name -> explorer.explore(inTurn(name, given(), setups), Memory.SC, null));
            Stream.concat(Stream.of(className), peers.stream())
                    .distinct()
                    .forEach(name -> objects.add(count(name, setups, explorer)));
            return status;
        });
        Table table = counts.table(given());
        if (output.isJson()) {
            output.print(objects, !peers.isEmpty());
        } else {
            output.say(counts.folded(given()).text());
            if (counts.rows().stream().anyMatch(row -> !row.cost().bounded())) {
                output.say("+ marks a call that can wait in a loop; its counts are lower bounds.");
            }
            notes.forEach(output::say);
        }
        output.save(csv, table::csv);
        output.save(latex, table::latex);
        output.save(counts.rows().isEmpty() ? null : svg, this::plot);
        return status;
    }

    private int given() {
        return arguments.scripts(0).size();
    }

    private List<List<ScriptedCall>> threads(int size) {
        return CallParser.threads(String.join(" | ", arguments.scripts(size)));
    }

    private static Setup setup(String name, int size, Function<String, Setup> setups) {
        return setups.apply(name.replace("{n}", String.valueOf(size)));
    }

    private UncontendedCosts inTurn(String name, int size, Function<String, Setup> setups) {
        return new UncontendedCosts(setup(name, size, setups), threads(size));
    }

    private JsonObject count(String name, Function<String, Setup> setups, Explorer explorer) {
        int given = given();
        SortedSet<Integer> sizes = new TreeSet<>(SIZES);
        sizes.add(given);
        JsonObject json = new JsonObject();
        json.addProperty("name", name);
        json.addProperty("processes", given);
        json.addProperty("memory", Output.word(memory));
        int firstNote = notes.size();
        boolean searches = true;
        for (int size : sizes) {
            UncontendedCosts alone = inTurn(name, size, setups);
            Result counted = explorer.explore(alone, Memory.SC, null);
            if (counted.verdict() != Verdict.HOLDS) {
                notes.add(name + " has no counts" + (size == 1 ? ". " : " for " + size + " threads or more. ")
                        + Limits.message(counted));
                status = size <= given && status == ExitCode.OK ? Output.INCONCLUSIVE : status;
                break;
            }
            counts.add(name, ClassCounts.ALONE, size, alone.tally());
            if (size == given || (searches && size > 1)) {
                ClassCheck check = ClassCheck.of(
                        name, setup(name, size, setups), threads(size), new Question(Progress.NONE, true, false));
                Result result =
                        (size == given ? explorer : explorer.maxStates(HASTY_STATES)).explore(check, memory, null);
                searches = worstCase(name, size, size <= given, check, result);
                if (size == given) {
                    CostJson.addCounts(json, check, check.costs(result));
                }
            }
        }
        json.add("growth", growth(name));
        if (notes.size() > firstNote) {
            json.addProperty("note", String.join(" ", notes.subList(firstNote, notes.size())));
        }
        return json;
    }

    /** Returns whether there is one. A search that is merely too large is no failure. */
    private boolean worstCase(String name, int size, boolean wasAskedFor, ClassCheck check, Result result) {
        if (result.verdict() == Verdict.HOLDS) {
            counts.add(name, ClassCounts.WORST, size, check.tally(false));
            return true;
        }
        boolean tooLarge = Limits.reached(result) || size > Explorer.MAX_PROCESSES;
        notes.add(name + " has no worst case for " + size + " threads"
                + (tooLarge ? ": the search is too large." : ". " + Limits.message(result)));
        if (wasAskedFor && !tooLarge && status != ExitCode.SOFTWARE) {
            status = result.verdict() == Verdict.VIOLATED ? ExitCode.SOFTWARE : Output.INCONCLUSIVE;
        }
        return false;
    }

    /** As for a scenario of the catalog: for each size, the counts alone and at worst, by operation. */
    private JsonArray growth(String name) {
        Map<Integer, JsonObject> sizes = new TreeMap<>();
        for (ClassCounts.Row row : counts.rows()) {
            if (row.className().equals(name)) {
                JsonObject size = sizes.computeIfAbsent(row.threads(), same -> new JsonObject());
                size.addProperty("processes", row.threads());
                String key = row.when().equals(ClassCounts.ALONE) ? "solo" : "worstCase";
                size.add(
                        key,
                        CostJson.summary(counts.rows().stream()
                                .filter(other -> other.className().equals(name)
                                        && other.threads() == row.threads()
                                        && other.when().equals(row.when()))
                                .toList()));
            }
        }
        JsonArray growth = new JsonArray();
        sizes.values().forEach(growth::add);
        return growth;
    }

    private String plot() {
        Map<String, Map<Integer, Integer>> steps = new LinkedHashMap<>();
        counts.series()
                .forEach((name, rows) -> rows.forEach(row -> steps.computeIfAbsent(name, same -> new TreeMap<>())
                        .put(row.threads(), row.cost().total().steps())));
        return ClassPlots.growth(className, steps);
    }
}
