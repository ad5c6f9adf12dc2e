package dev.switchback.check.front.register.graph;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a call costs, in all and in each stage. Each list has a count of every {@link Item} in order, then the steps. */
public record CallCost(String operation, List<Integer> total, Map<String, List<Integer>> stages, boolean bounded) {
    /** What is counted. */
    public enum Item {
        READ,
        WRITE,
        RMW,
        LIGHT_FENCE,
        FULL_FENCE,
        HEAVY_FENCE
    }

    /** The cost of a call that can loop for ever, before any has been seen to end. */
    public static CallCost unbounded(String operation) {
        return new CallCost(operation, Collections.nCopies(Item.values().length + 1, 0), Map.of(), false);
    }

    public int steps() {
        return total.get(total.size() - 1);
    }

    /** Takes the larger of each count. */
    public CallCost max(CallCost other) {
        Map<String, List<Integer>> both = new LinkedHashMap<>(stages);
        other.stages.forEach((stage, counts) -> both.merge(stage, counts, CallCost::larger));
        return new CallCost(operation, larger(total, other.total), both, bounded && other.bounded);
    }

    private static List<Integer> larger(List<Integer> one, List<Integer> other) {
        return IntStream.range(0, one.size())
                .mapToObj(i -> Math.max(one.get(i), other.get(i)))
                .toList();
    }
}
