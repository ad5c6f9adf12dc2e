package dev.switchback.cli.explore;

import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code cost} has found out about one scenario.
 *
 * @param growth the counts by number of processes; empty if only one size was asked for
 */
record Counted(Scenario<?> scenario, CostReport report, SortedMap<Integer, CostReport> growth) {
    /** Says why there is no worst case, or gives null if there is one. */
    @Nullable
    String whySoloOnly() {
        Result result = report.result().orElse(null);
        if (result == null) {
            return "Solo counts only: " + scenario.processes() + " processes are too many to explore (a search takes at"
                    + " most " + Explorer.MAX_PROCESSES + ").";
        }
        if (result.verdict() == Verdict.HOLDS) {
            return null;
        }
        return (Limits.reached(result) ? "Solo counts only: too large to explore. " : "Solo counts only. ")
                + Limits.message(result);
    }

    /** Names the operations of a report. Some may occur only under contention. */
    static List<String> operations(CostReport report) {
        return Stream.concat(report.solo().stream(), report.worstCase().stream())
                .map(OperationCost::operation)
                .distinct()
                .toList();
    }

    static Optional<OperationCost> find(List<OperationCost> costs, String operation) {
        return costs.stream().filter(cost -> cost.operation().equals(operation)).findFirst();
    }
}
