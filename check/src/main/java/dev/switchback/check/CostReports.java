package dev.switchback.check;

import dev.switchback.check.front.register.graph.CallCost;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.learn.WorstCosts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the engine's counts into the API's. */
final class CostReports {
    private CostReports() {}

    /** The worst case is null unless a search has held. */
    static CostReport of(WorstCosts.Summary solo, WorstCosts.@Nullable Summary worst, Optional<Result> result) {
        WorstCosts.Summary all = worst == null ? solo : worst;
        return new CostReport(
                operations(solo),
                worst == null ? List.of() : operations(worst),
                result,
                solo.registers(),
                all.registers(),
                strongest(solo.kinds()),
                strongest(all.kinds()),
                all.fences().stream().map(Mutation::new).toList());
    }

    private static List<OperationCost> operations(WorstCosts.Summary summary) {
        List<OperationCost> operations = new ArrayList<>();
        for (CallCost call : summary.operations()) {
            Map<String, Cost> stages = new LinkedHashMap<>();
            call.stages().forEach((stage, counts) -> stages.put(stage, cost(counts)));
            operations.add(new OperationCost(call.operation(), cost(call.total()), stages, call.bounded()));
        }
        return List.copyOf(operations);
    }

    private static Cost cost(List<Integer> counts) {
        return new Cost(
                counts.get(0),
                counts.get(1),
                counts.get(2),
                counts.get(3),
                counts.get(4),
                counts.get(5),
                counts.get(6));
    }

    private static Primitive strongest(Set<Step.Kind> kinds) {
        if (kinds.contains(Step.Kind.COMPARE_AND_SET) || kinds.contains(Step.Kind.ATOMIC)) {
            return Primitive.COMPARE_AND_SET;
        }
        return kinds.stream().anyMatch(Step.Kind::modifies) ? Primitive.SWAP_OR_ADD : Primitive.READ_WRITE;
    }
}
