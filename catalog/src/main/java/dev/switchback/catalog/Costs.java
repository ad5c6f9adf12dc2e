package dev.switchback.catalog;

import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Scenario;
import java.time.Duration;
import java.util.List;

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
        return scenario.processes() > Explorer.MAX_PROCESSES ? explorer.soloCost(scenario) : explorer.cost(scenario);
    }

    /**
     * Counts a scenario alone, which is quick at any size.
     *
     * @throws IllegalArgumentException if there is no such scenario, or none of that size
     */
    public static CostReport solo(String name, int processes) {
        return Explorer.create().soloCost(Catalog.named(name).scenario(processes));
    }

    /** Takes the maximum of each count over the operations. */
    public static Cost dearest(List<OperationCost> operations) {
        return operations.stream().map(OperationCost::total).reduce(Cost.ZERO, Cost::max);
    }
}
