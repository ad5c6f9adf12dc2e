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

    /** With so many threads, a call's stages and hand-overs get a row each, under that of the whole call. */
    Table table(int threadsByStage) {
        List<List<String>> cells = new ArrayList<>();
        for (Row row : series().values().stream().flatMap(List::stream).toList()) {
            cells.add(cells(
                    row,
                    row.cost.operation(),
                    row.cost.total(),
                    row.cost.bounded() ? "" : "+",
                    List.of(String.valueOf(row.allocation.objects()), String.valueOf(row.allocation.bytes()))));
            if (row.threads == threadsByStage) {
                row.cost
                        .stages()
                        .forEach((stage, part) ->
                                cells.add(cells(row, row.cost.operation() + ": " + stage, part, "", List.of("", ""))));
            }
        }
        return new Table(HEADINGS, 3, cells);
    }

    private static List<String> cells(Row row, String call, Cost cost, String bound, List<String> allocated) {
        List<String> line = new ArrayList<>(List.of(row.className, call, row.when));
        List.of(
                        row.threads,
                        cost.reads(),
                        cost.writes(),
                        cost.rmw(),
                        cost.lightFences(),
                        cost.fullFences(),
                        cost.heavyFences())
                .forEach(count -> line.add(count.toString()));
        line.add(cost.steps() + bound);
        line.addAll(allocated);
        return line;
    }
}
