package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.switchback.catalog.Entry;
import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.task.Completeness;
import dev.switchback.cli.explore.Selection.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code switchback verify}. */
@Command(
        name = "verify",
        sortOptions = false,
        description = "Explores every schedule of the named scenarios. With no name: the whole catalog, each scenario"
                + " against its expected verdict.",
        footer = {
            "",
            "Exit status: 0 holds, 1 violated, 2 bad usage, 3 inconclusive. With no name,",
            "0 means that every verdict was the expected one.",
            "",
            "Examples:",
            "  switchback verify tas --processes 4 --memory tso",
            "  switchback verify tas-as-published --svg fault.svg",
            "  switchback verify tas --replay '0 0 0 1 1 1' --linearizations",
            "  switchback verify --class-path target/classes com.example.MyScenarios"
        })
public final class VerifyCommand implements Callable<Integer> {
    @Mixin
    private Selection selection;

    @Mixin
    private RaceOption races;

    @Mixin
    private Limits limits;

    @Mixin
    private Telling telling;

    @Option(names = "--completeness", description = "For a task: which allowed outputs can never be given.")
    private boolean completeness;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        return output.guarding(this::run);
    }

    private int run() {
        Explorer explorer = limits.applyTo(Explorer.create());
        List<Job> jobs = selection.jobs(Explorer.MAX_PROCESSES, "; 'cost' gives solo counts for more");
        checkOptions(jobs);
        for (Job job : jobs) {
            explorer = races.applyTo(explorer, job.scenario().memory());
        }
        String schedule = telling.schedule();
        List<JsonObject> objects = new ArrayList<>();
        int failed = 0;
        int inconclusive = 0;
        for (Job job : jobs) {
            Result result = schedule == null ? explorer.verify(job.scenario()) : replay(explorer, job, schedule);
            Verdict expected = job.entry().expected(result.processes(), result.memory());
            boolean passed = result.verdict() == (selection.isAll() ? expected : Verdict.HOLDS);
            if (result.verdict() == Verdict.INCONCLUSIVE) {
                inconclusive++;
            } else if (!passed) {
                failed++;
            }
            Completeness<?> missing = completeness(job, result);
            if (output.isJson()) {
                objects.add(json(result, expected, missing));
            }
            if (selection.isAll()) {
                output.say(row(result, expected));
            }
            if (!output.isJson() && (!selection.isAll() || !passed)) {
                telling.tell(
                        result,
                        missing == null ? hiddenFault(job.entry(), result) : List.of(missing.toString()),
                        output);
            }
            telling.save(result, output);
        }
        if (output.isJson()) {
            output.print(objects, selection.isAll());
        }
        if (selection.isAll()) {
            output.say(jobs.size() + " scenarios: " + (jobs.size() - failed - inconclusive) + " as expected, " + failed
                    + " not as expected, " + inconclusive + " inconclusive");
        }
        return failed > 0 ? ExitCode.SOFTWARE : inconclusive > 0 ? Output.INCONCLUSIVE : ExitCode.OK;
    }

    /** Says how to see the fault of a mutant that holds as it was asked for. */
    private List<String> hiddenFault(Entry entry, Result result) {
        if (result.verdict() != Verdict.HOLDS || entry.faultyUnderTsoFrom() == Entry.NEVER) {
            return List.of();
        }
        if (telling.schedule() != null) {
            return List.of("It has a fault that this schedule does not show.");
        }
        boolean buffered = entry.faultyFrom() == Entry.NEVER;
        return List.of("It has a fault that this run cannot show. That takes --processes "
                + (buffered ? entry.faultyUnderTsoFrom() + " --memory tso." : entry.faultyFrom() + "."));
    }

    private void checkOptions(List<Job> jobs) {
        if (telling.isAsked() && (selection.isAll() || jobs.size() != 1)) {
            throw selection.mistake("--replay, --svg and --linearizations take exactly one scenario");
        }
        if (completeness && (selection.isAll() || telling.schedule() != null)) {
            throw selection.mistake("--completeness takes the name of a task, such as splitter, and no --replay");
        }
        for (Job job : jobs) {
            if (job.scenario().processes() > Explorer.MAX_PROCESSES) {
                throw selection.mistake(job.entry().name() + " has more than " + Explorer.MAX_PROCESSES + " processes");
            }
            if (completeness && job.entry().completeness() == null) {
                throw selection.mistake("--completeness is for the catalog's tasks, such as splitter; "
                        + job.entry().name() + " is not one");
            }
        }
        telling.checkFile();
    }

    private Result replay(Explorer explorer, Job job, String moves) {
        try {
            return explorer.replay(job.scenario(), moves);
        } catch (IllegalArgumentException impossible) {
            throw selection.mistake(impossible.getMessage());
        }
    }

    private @Nullable Completeness<?> completeness(Job job, Result result) {
        if (!completeness || result.verdict() != Verdict.HOLDS) {
            return null;
        }
        Function<Result, Completeness<?>> report =
                Objects.requireNonNull(job.entry().completeness());
        try {
            return report.apply(result);
        } catch (IllegalArgumentException tooLarge) {
            throw selection.mistake(tooLarge.getMessage());
        }
    }

    private static String row(Result result, Verdict expected) {
        String remark = result.verdict() == expected
                ? (expected == Verdict.HOLDS ? "" : "as expected")
                : "EXPECTED: " + Output.word(expected);
        return String.format(
                Locale.ROOT,
                "%-38s n=%-2d %-4s %-12s %,11d states %5.1f s  %s",
                result.name(),
                result.processes(),
                Output.word(result.memory()),
                Output.word(result.verdict()),
                result.states(),
                Telling.seconds(result),
                remark);
    }

    private JsonObject json(Result result, Verdict expected, @Nullable Completeness<?> missing) {
        JsonObject json = telling.json(result, expected);
        if (missing != null) {
            json.add("completeness", json(missing));
        }

        return json;
    }

    private static JsonObject json(Completeness<?> completeness) {
        JsonArray missing = new JsonArray();
        for (Map<Integer, ?> outcome : completeness.missing()) {
            JsonObject outputs = new JsonObject();
            outcome.forEach((process, given) -> outputs.addProperty("p" + process, String.valueOf(given)));
            missing.add(outputs);
        }
        JsonObject json = new JsonObject();
        json.addProperty("complete", completeness.isComplete());
        json.addProperty("allowed", completeness.allowed());
        json.add("missing", missing);
        return json;
    }
}
