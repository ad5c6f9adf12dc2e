package dev.switchback.check.front.register.learn;

import dev.switchback.check.front.register.graph.CallCost;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.check.front.register.run.RunContext;
import java.util.BitSet;
import java.util.EnumSet;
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
 * showed that none is missing. An {@link EagerLearner} adds others. There only the edges that the search took are
 * counted, and nodes whose ends differ in cost are not merged.
 */
public final class WorstCosts {
    /** The costs so far, the number of registers and the kinds of step used, and a mutation against each full fence. */
    public record Summary(List<CallCost> operations, int registers, Set<Step.Kind> kinds, List<Edit> fences) {
        public boolean isBounded() {
            return operations.stream().allMatch(CallCost::bounded);
        }

        public int mostSteps() {
            return operations.stream().mapToInt(CallCost::steps).max().orElse(0);
        }
    }

    private final RunContext context;
    private final BitSet counted = new BitSet();
    private final Map<String, CallCost> worst = new LinkedHashMap<>();
    private final Set<Object> registers = new HashSet<>();
    private final Set<Step.Kind> kinds = EnumSet.noneOf(Step.Kind.class);

    WorstCosts(RunContext context) {
        this.context = context;
    }

    public void countAll(Node[] roots) {
        for (Node node : Node.leavesFirst(roots)) {
            for (Edge edge = node.edges(); edge != null; edge = edge.sibling) {
                count(node.step, edge);
            }
        }
    }

    void count(Step step, Edge edge) {
        if (counted.get(edge.id)) {
            return;
        }
        counted.set(edge.id);
        kinds.add(step.kind());
        SymbolTable symbols = context.symbols;
        if (step.cell() != Step.NONE && symbols.register(step.cell()).address().holder() != SymbolTable.NULL) {
            registers.add(symbols.register(step.cell()).place());
        }
        if (edge.loops) {
            String operation = (String) symbols.value(step.operation());
            worst.merge(operation, CallCost.unbounded(operation), CallCost::max);
        }
        if (edge.end != null) {
            worst.merge(edge.end.cost().operation(), edge.end.cost(), CallCost::max);
        }
    }

    public Summary summary() {
        return new Summary(List.copyOf(worst.values()), registers.size(), Set.copyOf(kinds), context.fences());
    }
}
