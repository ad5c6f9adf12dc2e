package dev.switchback.cli.explore;

import com.google.gson.JsonObject;
import dev.switchback.catalog.Costs;
import dev.switchback.catalog.Entry;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.cli.explore.Selection.Job;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** {@code switchback cost}. */
@Command(
        name = "cost",
        sortOptions = false,
        description = {
            "Counts reads, writes, read-modify-writes and fences for each operation: alone, and in the exact worst"
                    + " case over all schedules; stage by stage; and, without --processes, as n grows.",
            "Where the search takes more than 10 s (see --max-time), it gives the solo counts and says so. With no"
                    + " name: one line for each operation of each correct scenario."
        },
        footer = {
            "",
            "Examples:",
            "  switchback cost tas",
            "  switchback cost consensus-bakery --processes 64 --json",
            "",
            "For a class of your own: switchback cost CLASS --help"
        })
public final class CostCommand implements Callable<Integer> {
    private static final List<Integer> GROWTH = List.of(1, 2, 3, 4, 5, 8, 16, 64);
    private static final Explorer HASTY = Explorer.create().maxStates(100_000).maxTime(Duration.ofSeconds(2));

    @Mixin
    private Selection selection;

    @Mixin
    private Limits limits;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        return output.guarding(this::run);
    }

    private int run() {
        Explorer explorer = limits.applyTo(Explorer.create().maxTime(Costs.SEARCH_TIME));
        List<Job> jobs = selection.jobs(Scenario.MAX_PROCESSES, "");
        List<JsonObject> objects = new ArrayList<>();
        int status = ExitCode.OK;
        if (selection.isAll() && !output.isJson()) {
            output.say(CostText.overviewHeading());
        }
        for (Job job : jobs) {
            Scenario<?> scenario = job.scenario();
            if (selection.isAll() && job.entry().faultyUnderTsoFrom() != Entry.NEVER) {
                continue;
            }
            Counted counted;
            try {
                CostReport report = Costs.of(explorer, scenario);
                counted = new Counted(scenario, report, growth(explorer, job, report));
            } catch (IllegalStateException evenAlone) {
                output.say(String.valueOf(evenAlone.getMessage()));
                objects.add(CostJson.failure(scenario, evenAlone.getMessage()));
                // Only a search tells faulty code from code that cannot be explored, or from a limit.
                boolean faulty =
                        status == ExitCode.SOFTWARE || HASTY.verify(scenario).verdict() == Verdict.VIOLATED;
                status = faulty ? ExitCode.SOFTWARE : Output.INCONCLUSIVE;
                continue;
            }
            status = status == ExitCode.SOFTWARE ? status : worse(status, counted.report());
            if (output.isJson()) {
                objects.add(CostJson.of(counted));
            } else {
                output.say(selection.isAll() ? CostText.overview(counted) : CostText.details(counted));
            }
        }
        if (output.isJson()) {
            output.print(objects, selection.isAll());
        }
        return status;
    }

    /** Counts the other sizes. Beyond the default one, it tries for a worst case only as long as that is quick. */
    private SortedMap<Integer, CostReport> growth(Explorer explorer, Job job, CostReport counted) {
        SortedMap<Integer, CostReport> growth = new TreeMap<>();
        if (selection.hasSize() || selection.isAll()) {
            return growth;
        }
        int usual = job.scenario().processes();
        boolean explorable = true;
        for (int size : GROWTH) {
            if (!job.entry().accepts(size)) {
                continue;
            }
            try {
                Scenario<?> scenario = selection.build(job.entry(), size);
                CostReport report = counted;
                if (size != usual) {
                    report = explorable
                            ? Costs.of(size < usual ? explorer : HASTY, scenario)
                            : Costs.solo(explorer, scenario);
                }
                growth.put(size, report);
                explorable = !report.worstCase().isEmpty();
            } catch (ParameterException | IllegalStateException unfit) {
                output.note(job.entry().name() + ": no counts for " + size + " processes: " + unfit.getMessage());
            }
        }
        growth.put(usual, counted);
        return growth;
    }

    /** A search that is merely too large is no failure: the solo counts are the answer. */
    private static int worse(int status, CostReport report) {
        Result result = report.result().orElse(null);
        if (result == null || result.verdict() == Verdict.HOLDS || Limits.reached(result)) {
            return status;
        }
        return result.verdict() == Verdict.VIOLATED ? ExitCode.SOFTWARE : Output.INCONCLUSIVE;
    }
}
