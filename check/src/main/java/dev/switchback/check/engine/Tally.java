package dev.switchback.check.engine;

import dev.switchback.check.Cost;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The worst costs among the edges that some schedule takes. An operation's end carries the cost of the one path that
 * leads to it, so the maxima are exact.
 *
 * <p>Graphs that grew with the search hold just those edges: each was learned on a real schedule, and the last pass
 * showed that none is missing. A {@link Closure} adds others. There only the edges that the search took are counted,
 * and the {@link Atlas} keeps apart ends that differ in cost.
 */
final class Tally {
    private final Names names;
    private final Map<String, OperationCost> worst = new LinkedHashMap<>();
    private final Set<String> looping = new HashSet<>();
    private final Set<Object> registers = new HashSet<>();
    private Primitive primitive = Primitive.READ_WRITE;

    Tally(Names names) {
        this.names = names;
    }

    void countAll(Node[] roots) {
        for (Node node : Atlas.leavesFirst(roots)) {
            for (Edge edge = node.edges; edge != null; edge = edge.sibling) {
                count(node.step, edge);
            }
        }
    }

    void count(Step step, Edge edge) {
        if (edge.counted) {
            return;
        }
        edge.counted = true;
        if (step.cell() != Step.NONE && names.register(step.cell()).address().holder() != Names.NULL) {
            registers.add(names.register(step.cell()).place());
        }
        if (step.kind() == Step.Kind.COMPARE_AND_SET || step.kind() == Step.Kind.ATOMIC) {
            primitive = Primitive.COMPARE_AND_SET;
        } else if (step.kind().modifies() && primitive == Primitive.READ_WRITE) {
            primitive = Primitive.SWAP_OR_ADD;
        }
        if (edge.loops) {
            String operation = (String) names.value(step.operation());
            looping.add(operation);
            worst.putIfAbsent(operation, new OperationCost(operation, Cost.ZERO, Map.of(), true));
        }
        if (edge.end != null) {
            worst.merge(edge.end.cost().operation(), edge.end.cost(), Tally::max);
        }
    }

    boolean sawLoop() {
        return !looping.isEmpty();
    }

    List<OperationCost> operations() {
        return worst.values().stream()
                .map(cost -> new OperationCost(
                        cost.operation(), cost.total(), cost.stages(), !looping.contains(cost.operation())))
                .toList();
    }

    int mostSteps() {
        return worst.values().stream()
                .mapToInt(cost -> cost.total().steps())
                .max()
                .orElse(0);
    }

    int registers() {
        return registers.size();
    }

    Primitive primitive() {
        return primitive;
    }

    private static OperationCost max(OperationCost one, OperationCost other) {
        Map<String, Cost> stages = new LinkedHashMap<>(one.stages());
        other.stages().forEach((stage, cost) -> stages.merge(stage, cost, Cost::max));
        return new OperationCost(one.operation(), one.total().max(other.total()), stages, true);
    }
}
