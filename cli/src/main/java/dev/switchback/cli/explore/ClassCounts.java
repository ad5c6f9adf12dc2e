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

    record Row(String className, String when, int threads, OperationCost cost, Allocation allocation) {
        boolean countsAs(Row other) {
            return cost.total().equals(other.cost.total())
                    && cost.bounded() == other.cost.bounded()
                    && allocation.equals(other.allocation);
        }
    }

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
        return table(
                series().values().stream().flatMap(List::stream).map(List::of).toList(), threadsByStage);
    }

    /** The same for a terminal: sizes in a row that have the same counts share a line. */
    Table folded(int threadsByStage) {
        List<List<Row>> lines = new ArrayList<>();
        for (List<Row> series : series().values()) {
            int first = 0;
            for (int next = 1; next <= series.size(); next++) {
                if (next == series.size() || !series.get(next).countsAs(series.get(first))) {
                    lines.add(series.subList(first, next));
                    first = next;
                }
            }
        }
        return table(lines, threadsByStage);
    }

    private static Table table(List<List<Row>> lines, int threadsByStage) {
        List<List<String>> cells = new ArrayList<>();
        for (List<Row> line : lines) {
            Row first = line.get(0);
            cells.add(cells(
                    first,
                    first.cost.operation(),
                    first.threads + (line.size() == 1 ? "" : "-" + line.get(line.size() - 1).threads),
                    first.cost.total(),
                    first.cost.bounded() ? "" : "+",
                    List.of(String.valueOf(first.allocation.objects()), String.valueOf(first.allocation.bytes()))));
            line.stream().filter(row -> row.threads == threadsByStage).forEach(row -> cells.addAll(stages(row)));
        }
        return new Table(HEADINGS, 3, cells);
    }

    private static List<List<String>> stages(Row row) {
        return row.cost.stages().entrySet().stream()
                .map(stage -> cells(
                        row,
                        row.cost.operation() + ": " + stage.getKey(),
                        String.valueOf(row.threads),
                        stage.getValue(),
                        "",
                        List.of("", "")))
                .toList();
    }

    private static List<String> cells(
            Row row, String call, String threads, Cost cost, String bound, List<String> allocated) {
        List<String> line = new ArrayList<>(List.of(row.className, call, row.when, threads));
        List.of(cost.reads(), cost.writes(), cost.rmw(), cost.lightFences(), cost.fullFences(), cost.heavyFences())
                .forEach(count -> line.add(count.toString()));
        line.add(cost.steps() + bound);
        line.addAll(allocated);
        return line;
    }
}
