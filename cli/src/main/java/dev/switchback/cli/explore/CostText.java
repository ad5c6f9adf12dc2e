package dev.switchback.cli.explore;

import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import dev.switchback.check.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code cost} prints for people. */
final class CostText {
    private static final String COLUMNS = "%6s%7s%5s%6s%6s%6s%7s";
    private static final String HEADINGS =
            COLUMNS.formatted("reads", "writes", "rmw", "light", "full", "heavy", "steps");
    private static final int LABEL = 30;
    private static final int OVERVIEW_LABEL = 50;

    private CostText() {}

    static String overviewHeading() {
        return pad("", OVERVIEW_LABEL) + pad(" alone", HEADINGS.length()) + "  | worst case\n"
                + pad("scenario, processes, operation", OVERVIEW_LABEL) + HEADINGS + "  |" + HEADINGS;
    }

    static String overview(Counted counted) {
        Scenario<?> scenario = counted.scenario();
        CostReport report = counted.report();
        List<String> lines = new ArrayList<>();
        for (String operation : Counted.operations(report)) {
            lines.add(pad(scenario.name() + " " + scenario.processes() + " " + operation, OVERVIEW_LABEL)
                    + total(report.solo(), operation) + "  |" + total(report.worstCase(), operation));
        }
        String note = counted.whySoloOnly();
        if (note != null) {
            lines.add("  " + note);
        }
        return String.join("\n", lines);
    }

    static String details(Counted counted) {
        Scenario<?> scenario = counted.scenario();
        List<String> lines = new ArrayList<>();
        lines.add(scenario.name() + ": " + scenario.processes()
                + (scenario.processes() == 1 ? " process" : " processes") + ", " + Output.word(scenario.memory()));
        lines.add(table(counted.report(), counted.whySoloOnly()));
        if (counted.growth().size() > 1) {
            addGrowth(lines, counted);
        }
        return String.join("\n", lines);
    }

    /** Each operation's counts, after an empty line. The note says why there is no worst case. */
    static String table(CostReport report, @Nullable String note) {
        List<String> lines = new ArrayList<>();
        for (String operation : Counted.operations(report)) {
            lines.add("");
            lines.add(pad(operation, LABEL) + HEADINGS);
            Counted.find(report.solo(), operation).ifPresent(cost -> addStages(lines, "alone", cost));
            Counted.find(report.worstCase(), operation).ifPresent(cost -> addStages(lines, "worst case", cost));
        }
        lines.add("");
        lines.add("Alone: " + uses(report.soloRegisters(), report.soloPrimitive()));
        lines.add(note != null ? note : "On any schedule: " + uses(report.registers(), report.primitive()));
        if (report.worstCase().stream().anyMatch(cost -> !cost.bounded())) {
            lines.add("+ marks an operation that can wait in a loop; its counts are lower bounds.");
        }
        return String.join("\n", lines);
    }

    private static void addStages(List<String> lines, String label, OperationCost cost) {
        lines.add(pad("  " + label, LABEL) + counts(cost.total(), cost.bounded()));
        cost.stages().forEach((stage, part) -> lines.add(pad("    " + stage, LABEL) + counts(part, true)));
    }

    private static void addGrowth(List<String> lines, Counted counted) {
        lines.add("");
        StringBuilder sizes = new StringBuilder(pad("as n grows", LABEL));
        counted.growth().keySet().forEach(size -> sizes.append("%7s".formatted("n=" + size)));
        lines.add(sizes.toString());
        for (String operation : Counted.operations(counted.report())) {
            lines.add(operation);
            lines.add(growth(counted, "  steps alone", report -> steps(report.solo(), operation)));
            lines.add(growth(
                    counted,
                    "  rmw alone",
                    report -> Counted.find(report.solo(), operation)
                            .map(cost -> String.valueOf(cost.total().rmw()))));
            lines.add(growth(counted, "  steps in the worst case", report -> steps(report.worstCase(), operation)));
        }
        lines.add(growth(counted, "registers alone", report -> Optional.of(String.valueOf(report.soloRegisters()))));
        lines.add("- marks a size that was not explored; ask for it with --processes.");
    }

    private static String growth(Counted counted, String label, Function<CostReport, Optional<String>> cell) {
        StringBuilder line = new StringBuilder(pad(label, LABEL));
        counted.growth()
                .values()
                .forEach(
                        report -> line.append("%7s".formatted(cell.apply(report).orElse("-"))));
        return line.toString();
    }

    private static Optional<String> steps(List<OperationCost> costs, String operation) {
        return Counted.find(costs, operation).map(cost -> cost.total().steps() + (cost.bounded() ? "" : "+"));
    }

    private static String total(List<OperationCost> costs, String operation) {
        return Counted.find(costs, operation)
                .map(cost -> counts(cost.total(), cost.bounded()))
                .orElse(COLUMNS.formatted("-", "-", "-", "-", "-", "-", "-"));
    }

    private static String counts(Cost cost, boolean bounded) {
        return COLUMNS.formatted(
                cost.reads(),
                cost.writes(),
                cost.rmw(),
                cost.lightFences(),
                cost.fullFences(),
                cost.heavyFences(),
                cost.steps() + (bounded ? "" : "+"));
    }

    private static String uses(int registers, Primitive primitive) {
        String strongest = switch (primitive) {
            case READ_WRITE -> "reads and writes only (consensus number 1)";
            case SWAP_OR_ADD -> "swap or add (consensus number 2)";
            case COMPARE_AND_SET -> "compare-and-set (unbounded consensus number)";
        };
        return registers + (registers == 1 ? " register, " : " registers, ") + strongest + ".";
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }
}
