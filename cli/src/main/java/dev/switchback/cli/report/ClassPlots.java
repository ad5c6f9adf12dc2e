package dev.switchback.cli.report;

import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Machine;
import dev.switchback.cli.report.BarPlot.Bar;
import dev.switchback.cli.report.LinePlot.Point;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The plots and the page for a user's own class. */
public final class ClassPlots {
    /** One bar of the times. */
    public record Time(String calls, String className, double nanos, double error) {}

    private ClassPlots() {}

    /** Plots steps against threads, for each named line. The axis is logarithmic, so no step at all is drawn as a half. */
    public static String growth(String title, Map<String, Map<Integer, Integer>> steps) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        steps.forEach((name, own) -> lines.put(
                name,
                own.entrySet().stream()
                        .map(point -> new Point(point.getKey(), Math.max(0.5, point.getValue()), 0))
                        .toList()));
        return new LinePlot("Steps of a call: " + title, "threads", 2, lines).finish();
    }

    /** A whole page, with the times beside the counts. */
    public static String page(Machine machine, BenchRun run, List<Time> times, Table table) {
        List<Bar> bars = times.stream()
                .map(time -> new Bar(
                        time.calls(),
                        time.className(),
                        time.nanos(),
                        time.error(),
                        false,
                        number(time.nanos()) + " ns"))
                .toList();
        return Report.HEAD + Report.facts(machine, run) + table.html()
                + BarPlot.draw("Time", "for one round of a thread's calls", bars) + "</html>\n";
    }

    /** Three significant digits. */
    public static String number(double value) {
        return ScoreTable.number(value);
    }
}
