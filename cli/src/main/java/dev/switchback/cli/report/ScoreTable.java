package dev.switchback.cli.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.switchback.bench.Score;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Scores as rows, one table for each comparison. */
public final class ScoreTable {
    static final List<String> HEADINGS = List.of("parameters", "contestant", "score", "speed-up", "allocated");

    private ScoreTable() {}

    /** Renders the tables for a terminal. */
    public static String text(List<Score> scores) {
        StringBuilder text = new StringBuilder();
        for (List<Score> comparison : byComparison(scores)) {
            text.append(String.format("%n%s%n", title(comparison)));
            for (Score score : comparison) {
                text.append(String.format(
                        "  %-24s %-24s %28s %8s %9s%n", row(score, comparison).toArray()));
            }
        }
        return text.toString();
    }

    /** Splits scores by class, and brings together those with the same parameters. */
    static Collection<List<Score>> byComparison(List<Score> scores) {
        return scores.stream()
                .collect(groupingBy(score -> score.contestant().type() + score.variant(), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .collect(groupingBy(score -> score.contestant().type(), LinkedHashMap::new, toList()))
                .values();
    }

    static String title(List<Score> comparison) {
        return comparison.get(0).contestant().title();
    }

    static List<String> row(Score score, List<Score> comparison) {
        OptionalDouble speedUp = score.speedUp(comparison);
        String value = score.isSampled()
                ? "p50 " + number(score.percentile(50)) + ", p99 " + number(score.percentile(99)) + ", p99.9 "
                        + number(score.percentile(99.9))
                : number(score.value()) + " +/- " + number(score.error());
        return List.of(
                score.variant(),
                score.contestant().method(),
                value + " " + score.unit(),
                speedUp.isPresent() ? String.format(Locale.ROOT, "%.2fx", speedUp.getAsDouble()) : "",
                Double.isNaN(score.bytes()) ? "" : Math.round(score.bytes()) + " B/op");
    }

    /** Three significant digits. */
    static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : "?";
    }
}
