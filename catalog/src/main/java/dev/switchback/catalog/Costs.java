package dev.switchback.catalog;

import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import dev.switchback.check.Scenario;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Step counts of the catalog's scenarios. */
public final class Costs {
    /** How long to search for a worst case before settling for the solo counts. */
    public static final Duration SEARCH_TIME = Duration.ofSeconds(10);

    private Costs() {}

    /**
     * Counts a scenario alone and, unless that takes more than {@link #SEARCH_TIME}, in the worst case.
     *
     * @throws IllegalArgumentException if there is no such scenario, or none of that size
     */
    public static CostReport of(String name, int processes) {
        return of(Explorer.create().maxTime(SEARCH_TIME), Catalog.named(name).scenario(processes));
    }

    /** Counts a scenario alone and, if it is small enough for this explorer, in the worst case. */
    public static CostReport of(Explorer explorer, Scenario<?> scenario) {
        return scenario.processes() > Explorer.MAX_PROCESSES
                ? solo(explorer, scenario)
                : withOtherRoles(explorer, scenario, explorer.cost(scenario));
    }

    /**
     * Counts a scenario alone, which is quick at any size.
     *
     * @throws IllegalArgumentException if there is no such scenario, or none of that size
     */
    public static CostReport solo(String name, int processes) {
        return solo(Explorer.create(), Catalog.named(name).scenario(processes));
    }

    /** Counts a scenario alone. An operation that process 0 does not make is counted for process 1 or the last. */
    public static CostReport solo(Explorer explorer, Scenario<?> scenario) {
        return withOtherRoles(explorer, scenario, explorer.soloCost(scenario));
    }

    /** Adds the solo counts of operations that process 0 does not make, such as a snapshot's write. */
    private static CostReport withOtherRoles(Explorer explorer, Scenario<?> scenario, CostReport report) {
        Map<String, OperationCost> solo = new LinkedHashMap<>();
        report.solo().forEach(cost -> solo.put(cost.operation(), cost));
        int registers = report.soloRegisters();
        Primitive primitive = report.soloPrimitive();
        int last = scenario.processes() - 1;
        for (int process : IntStream.of(1, last)
                .distinct()
                .filter(p -> p >= 1 && p <= last)
                .toArray()) {
            CostReport other;
            try {
                other = explorer.soloCost(scenario, process);
            } catch (IllegalStateException cannotRunAlone) {
                continue; // it waits for another process, so it has no solo count
            }
            int known = solo.size();
            other.solo().forEach(cost -> solo.putIfAbsent(cost.operation(), cost));
            if (solo.size() > known) {
                registers = Math.max(registers, other.soloRegisters());
                primitive = Collections.max(List.of(primitive, other.soloPrimitive()));
            }
        }
        boolean explored = !report.worstCase().isEmpty();
        return new CostReport(
                List.copyOf(solo.values()),
                report.worstCase(),
                report.result(),
                registers,
                explored ? report.registers() : registers,
                primitive,
                explored ? report.primitive() : primitive,
                report.fences());
    }

    /** Takes the maximum of each count over the operations. */
    public static Cost dearest(List<OperationCost> operations) {
        return operations.stream().map(OperationCost::total).reduce(Cost.ZERO, Cost::max);
    }
}
