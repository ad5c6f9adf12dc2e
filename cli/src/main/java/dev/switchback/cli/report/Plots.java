package dev.switchback.cli.report;

import dev.switchback.bench.Score;
import dev.switchback.bench.fences.FenceTimeBench;
import dev.switchback.bench.fences.SoloOperation;
import dev.switchback.bench.lock.HandOverBench;
import dev.switchback.catalog.Costs;
import dev.switchback.check.Cost;
import dev.switchback.cli.report.BarPlot.Bar;
import dev.switchback.cli.report.LinePlot.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Turns scores and counts into plots. */
final class Plots {
    private static final List<String> COUNTED = List.of("tas", "consensus-split", "consensus-bakery", "universal");

    private Plots() {}

    /** Plots one comparison, in the form that suits it. */
    static String of(List<Score> comparison) {
        Class<?> type = comparison.get(0).contestant().type();
        if (type == FenceTimeBench.class) {
            return fencesAndTime(comparison);
        }
        boolean compared =
                comparison.stream().allMatch(score -> score.speedUp(comparison).isPresent());
        boolean hasRivals =
                comparison.stream().anyMatch(score -> !score.contestant().isBaseline());
        return compared && hasRivals && type == HandOverBench.class ? handOver(comparison) : bars(comparison, compared);
    }

    private static String bars(List<Score> comparison, boolean compared) {
        List<Bar> bars = comparison.stream()
                .map(score -> {
                    double value = compared ? score.speedUp(comparison).orElseThrow() : score.value();
                    return new Bar(
                            score.variant(),
                            score.contestant().method(),
                            value,
                            value * score.error() / score.value(),
                            score.contestant().isBaseline(),
                            ScoreTable.number(value) + (compared ? "x" : " " + score.unit()));
                })
                .toList();
        Score first = comparison.get(0);
        String caption = compared
                ? "times as fast as " + first.contestant().baseline()
                        + (first.isSampled() ? ", at the 99.9th percentile" : "")
                : first.unit();
        return BarPlot.draw(ScoreTable.title(comparison), caption, bars);
    }

    private static String handOver(List<Score> comparison) {
        List<Point> gains = comparison.stream()
                .filter(score -> !score.contestant().isBaseline())
                .map(score -> {
                    double gain = score.speedUp(comparison).orElseThrow();
                    double every = Double.parseDouble(parameter(score, "every"));
                    return new Point(every, gain, gain * score.error() / score.value());
                })
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        LinePlot plot = new LinePlot(
                "Throughput against ReentrantLock, when a lock is handed between two threads",
                "acquisitions between hand-overs",
                10,
                Map.of("BiasedLock", gains));
        plot.level(1, "ReentrantLock");
        OptionalDouble even = breakEven(gains);
        if (even.isPresent()) {
            BigDecimal rounded = new BigDecimal(even.getAsDouble(), new MathContext(2));
            plot.mark(even.getAsDouble(), String.format(Locale.ROOT, "breaks even near %,.0f", rounded));
        } else if (gains.stream().allMatch(gain -> gain.y() >= 1)) {
            plot.mark(gains.get(0).x(), "even or better from the start");
        }
        return plot.finish();
    }

    /** Finds where the line rises through 1 for the last time, as it is drawn: straight on logarithmic axes. */
    static OptionalDouble breakEven(List<Point> gains) {
        for (int index = gains.size() - 1; index > 0 && gains.get(index).y() >= 1; index--) {
            Point low = gains.get(index - 1);
            Point high = gains.get(index);
            if (low.y() < 1) {
                double share = -Math.log(low.y()) / Math.log(high.y() / low.y());
                return OptionalDouble.of(low.x() * Math.pow(high.x() / low.x(), share));
            }
        }
        return OptionalDouble.empty();
    }

    private static String fencesAndTime(List<Score> comparison) {
        List<Bar> bars = comparison.stream()
                .sorted(Comparator.comparingDouble(Score::value))
                .map(score -> {
                    SoloOperation operation = SoloOperation.valueOf(parameter(score, "operation"));
                    Cost cost = operation.count();
                    String note = ScoreTable.number(score.value()) + " ns; fences " + cost.fullFences() + ", atomics "
                            + cost.rmw() + ", steps " + cost.steps();
                    return new Bar("", operation.label(), score.value(), score.error(), false, note);
                })
                .toList();
        return BarPlot.draw(
                ScoreTable.title(comparison), "time and counts for one operation; only full fences count", bars);
    }

    private static String parameter(Score score, String name) {
        return Objects.requireNonNull(score.parameters().get(name));
    }

    /** Plots what the explorer counts for a lone caller, as the object is built for more and more processes. */
    static String steps() {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (String scenario : COUNTED) {
            lines.put(
                    scenario,
                    IntStream.of(2, 4, 8, 16, 32, 64)
                            .mapToObj(size -> new Point(
                                    size,
                                    Costs.dearest(Costs.solo(scenario, size).solo())
                                            .steps(),
                                    0))
                            .toList());
        }
        return new LinePlot("Steps of a lone operation", "processes that the object is built for", 2, lines).finish();
    }
}
