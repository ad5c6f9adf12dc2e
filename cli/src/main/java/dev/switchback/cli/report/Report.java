package dev.switchback.cli.report;

import static dev.switchback.cli.report.Svg.escape;
import static java.util.stream.Collectors.joining;

import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Machine;
import dev.switchback.bench.Score;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A folder with JMH's JSON, one HTML page that needs no other file, and each of its plots as SVG. */
public final class Report {
    static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Switchback benchmarks</title>
            <style>
            body { font: 15px/1.45 sans-serif; color: #222; background: white; max-width: 780px; margin: 2em auto; padding: 0 1em }
            h2 { font-size: 1.1em; margin: 2em 0 .4em }
            svg { max-width: 100%; height: auto }
            dl { display: grid; grid-template-columns: max-content 1fr; gap: .2em 1em }
            dt, summary { color: #666 } dd { margin: 0 }
            details { overflow-x: auto }
            table { border-collapse: collapse; font-size: 13px }
            th, td { padding: 2px 10px; text-align: left; border-bottom: 1px solid #e2e4e8 }
            .partial { background: #fff3cd; padding: .5em 1em }
            </style>
            <h1>Switchback benchmarks</h1>
            """;

    private final Path folder;
    private final Machine machine;
    private final BenchRun run;
    private final int planned;
    private final @Nullable String steps;

    /** Starts a report on {@code planned} contestants. The catalog's steps do not belong in a report on a user's own. */
    public Report(Path folder, Machine machine, BenchRun run, int planned, boolean withCatalog) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.machine = machine;
        this.run = run;
        this.planned = planned;
        steps = withCatalog ? Plots.steps() : null;
    }

    public Path page() {
        return folder.resolve("index.html");
    }

    /** Writes everything anew. Each file is replaced in one step, so an interrupted run leaves a whole report. */
    public void write(List<Score> scores) throws IOException {
        replace("jmh.json", BenchRun.json(scores));
        StringBuilder page = new StringBuilder(HEAD);
        long measured = scores.stream().map(Score::contestant).distinct().count();
        if (measured < planned) {
            page.append("<p class=\"partial\">Incomplete: " + measured + " of " + planned + " benchmarks.</p>\n");
        }
        page.append(facts(machine, run));
        for (List<Score> comparison : ScoreTable.byComparison(scores)) {
            String plot = Plots.of(comparison);
            replace(comparison.get(0).contestant().type().getSimpleName() + ".svg", plot);
            page.append("<h2>" + escape(ScoreTable.title(comparison)) + "</h2>\n" + plot + table(comparison));
        }
        if (steps != null) {
            replace("Steps.svg", steps);
            page.append("<h2>Steps against n, counted by the explorer</h2>\n" + steps);
            page.append(
                    "<p>The line for universal grows only because ConsensusAbstract reads all announcements before each"
                            + " proposal. The paper's linear bound is on the worst case.</p>\n");
        }
        replace("index.html", page + "</html>\n");
    }

    static String facts(Machine machine, BenchRun run) {
        return "<dl>" + fact("JVM", machine.jvm()) + fact("Processor", machine.processor())
                + fact("Heavy fence", machine.fence())
                + fact("Method", "JMH, " + run.method())
                + fact("Error bars", "JMH's 99.9% confidence interval of each score, cut off at 100%") + "</dl>\n";
    }

    private static String fact(String name, String value) {
        return "<dt>" + name + "</dt><dd>" + escape(value) + "</dd>\n";
    }

    private static String table(List<Score> comparison) {
        return comparison.stream()
                .map(score -> row("td", ScoreTable.row(score, comparison)))
                .collect(joining(
                        "",
                        "<details><summary>Figures</summary><table>\n" + row("th", ScoreTable.HEADINGS),
                        "</table></details>\n"));
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
                .collect(joining("", "<tr>", "</tr>\n"));
    }

    private void replace(String name, String content) throws IOException {
        Path draft = Files.writeString(folder.resolve(name + ".part"), content);
        Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
}
