package dev.switchback.cli.explore;

import dev.switchback.check.Cost;
import dev.switchback.check.OperationCost;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.cli.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The counts of a user's classes: a row for each call, number of threads and case. */
final class ClassCounts {
    static final String ALONE = "alone";
    static final String WORST = "worst case";

    private static final List<String> HEADINGS = List.of(
            "class",
            "call",
            "case",
            "threads",
            "reads",
            "writes",
            "rmw",
            "light",
            "full",
            "heavy",
            "steps",
            "allocations",
            "bytes");

    record Row(String className, String when, int threads, OperationCost cost, Allocation allocation) {}

    private final List<Row> rows = new ArrayList<>();

    void add(String className, String when, int threads, Tally tally) {
        for (OperationCost cost : tally.operations()) {
            rows.add(new Row(
                    className,
                    when,
                    threads,
                    cost,
                    tally.allocations().getOrDefault(cost.operation(), Allocation.NONE)));
        }
    }

    List<Row> rows() {
        return rows;
    }

    /** The rows of one call and case stand together. */
    Map<String, List<Row>> series() {
        Map<String, List<Row>> series = new LinkedHashMap<>();
        boolean several = rows.stream().map(Row::className).distinct().count() > 1;
        for (Row row : rows) {
            String name = (several ? row.className.replaceAll("[^(]*\\.", "") + " " : "") + row.cost.operation() + ", "
                    + row.when;
            series.computeIfAbsent(row.className + "\n" + name, same -> new ArrayList<>())
                    .add(row);
        }
        Map<String, List<Row>> named = new LinkedHashMap<>();
        series.forEach((key, own) -> {
            String name = key.substring(key.lastIndexOf('\n') + 1);
            named.put(named.containsKey(name) ? key.replace('\n', ' ') : name, own);
        });
        return named;
    }

    Table table() {
        List<List<String>> cells = new ArrayList<>();
        for (Row row : series().values().stream().flatMap(List::stream).toList()) {
            Cost cost = row.cost.total();
            List<String> line = new ArrayList<>(List.of(row.className, row.cost.operation(), row.when));
            List.of(
                            row.threads,
                            cost.reads(),
                            cost.writes(),
                            cost.rmw(),
                            cost.lightFences(),
                            cost.fullFences(),
                            cost.heavyFences())
                    .forEach(count -> line.add(count.toString()));
            line.addAll(List.of(
                    cost.steps() + (row.cost.bounded() ? "" : "+"),
                    String.valueOf(row.allocation.objects()),
                    String.valueOf(row.allocation.bytes())));
            cells.add(line);
        }
        return new Table(HEADINGS, 3, cells);
    }
}
