package dev.switchback.check.front.bytecode.cost;

import dev.switchback.check.Cost;
import dev.switchback.check.front.bytecode.vm.Allocation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** What one call costs, in all and in each stage. Each cost is an array, with the indices that are named here. */
final class Counts {
    static final int READS = 0;
    static final int WRITES = 1;
    static final int UPDATES = 2;
    static final int LIGHT_FENCES = 3;
    static final int FULL_FENCES = 4;
    static final int HEAVY_FENCES = 5;
    static final int STEPS = 6;
    static final int OBJECTS = 7;
    static final int BYTES = 8;
    static final int KINDS = 9;

    final int[] total = new int[KINDS];
    private final Map<String, int[]> stages = new LinkedHashMap<>();

    int[] stage(String name) {
        return stages.computeIfAbsent(name, same -> new int[KINDS]);
    }

    void charge(String stage, int[] step) {
        int[] part = stage(stage);
        Arrays.setAll(part, kind -> part[kind] + step[kind]);
        Arrays.setAll(total, kind -> total[kind] + step[kind]);
    }

    Cost cost() {
        return costOf(total);
    }

    Allocation allocation() {
        return new Allocation(total[OBJECTS], total[BYTES]);
    }

    /** Leaves out the stages in which the call does nothing. */
    Map<String, Cost> stageCosts() {
        Map<String, Cost> costs = new LinkedHashMap<>();
        stages.forEach((name, counts) -> costs.put(name, costOf(counts)));
        costs.values().removeIf(Cost.ZERO::equals);
        return costs;
    }

    private static Cost costOf(int[] counts) {
        return new Cost(
                counts[READS],
                counts[WRITES],
                counts[UPDATES],
                counts[LIGHT_FENCES],
                counts[FULL_FENCES],
                counts[HEAVY_FENCES],
                counts[STEPS]);
    }
}
