package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.graph.Trail;
import dev.switchback.check.front.register.run.RunContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Learns every process's whole graph before the search, by offering each read every value that its register may ever
 * hold, until no new value turns up. That covers all real schedules, and some paths that none takes. It gives up if a
 * process loops or publishes an object, or if the values or the graphs keep growing.
 */
public final class EagerLearner {
    private static final int MAX_ATOMIC_STATES = 1000;
    private static final int MAX_DEPTH = 1000;

    /** A node, the way to it, and how many of its register's values it has been offered. */
    private static final class Visit {
        final Node node;
        final int process;
        final @Nullable Visit parent;
        final @Nullable Edge edge;
        final int depth;
        int offered;

        Visit(Node node, int process, @Nullable Visit parent, @Nullable Edge edge) {
            this.node = node;
            this.process = process;
            this.parent = parent;
            this.edge = edge;
            depth = parent == null ? 0 : parent.depth + 1;
        }
    }

    private final RunContext context;
    private final SymbolTable symbols;
    private final Learner learner;
    private final Node[] roots;
    private final int maxNodes;
    private final List<Visit> visits = new ArrayList<>();
    private final BitSet visited = new BitSet();
    private final Map<Integer, List<Integer>> values = new HashMap<>();
    private boolean givenUp;

    private EagerLearner(RunContext context, Learner learner, Node[] roots) {
        this.context = context;
        this.learner = learner;
        this.roots = roots;
        symbols = context.symbols;
        maxNodes = 500 << (2 * Math.min(roots.length, 6)); // little beside the search that it may save
    }

    /** Returns whether the graphs are now complete. If not, they have edges that no schedule takes. */
    public static boolean complete(RunContext context, Learner learner, Node[] roots) {
        try {
            return new EagerLearner(context, learner, roots).complete();
        } catch (Inconclusive perhapsOnAnImpossiblePath) {
            return false;
        }
    }

    private boolean complete() {
        for (int process = 0; process < roots.length; process++) {
            visit(new Visit(roots[process], process, null, null));
        }
        for (boolean changed = true; changed && !givenUp; ) {
            changed = false;
            for (int i = 0; i < visits.size() && !givenUp; i++) {
                changed |= offerNewValues(visits.get(i));
            }
        }
        return !givenUp;
    }

    private void visit(Visit visit) {
        Step step = visit.node.step;
        givenUp |= learner.hasFolded()
                || learner.nodeCount() > maxNodes
                || visit.depth > MAX_DEPTH
                || (step.kind().writes() && symbols.maker(step.value()) >= 0);
        if (!visited.get(visit.node.id)) {
            visited.set(visit.node.id);
            visits.add(visit);
        }
    }

    private boolean offerNewValues(Visit visit) {
        context.watchdog.tick();
        Step step = visit.node.step;
        List<Integer> offers = step.kind().reads() ? valuesOf(step.cell()) : List.of(SymbolTable.NULL);
        int before = visit.offered;
        while (visit.offered < offers.size() && !givenUp) {
            int current = offers.get(visit.offered++);
            for (int choice = 0; choice < choices(step, current) && !givenUp; choice++) {
                if (step.kind().writes()) {
                    mayHold(step, symbols.written(step, current, choice));
                }
                int result = symbols.result(step, current, choice);
                Edge edge = visit.node.edge(result);
                if (edge == null) {
                    edge = learner.learn(
                            Collections.nCopies(roots.length, trail(visit)),
                            visit.process,
                            result,
                            cell -> symbols.register(cell).initial());
                }
                visit(new Visit(edge.target, visit.process, visit, edge));
            }
        }
        return visit.offered > before;
    }

    /** An action may reject a state that it never really meets. If it does meet it, the search will say so. */
    private int choices(Step step, int current) {
        try {
            return symbols.choices(step, current);
        } catch (Inconclusive rejected) {
            return 0;
        }
    }

    private List<Integer> valuesOf(int cell) {
        return values.computeIfAbsent(
                cell, unused -> new ArrayList<>(List.of(symbols.register(cell).initial())));
    }

    private void mayHold(Step step, int value) {
        List<Integer> known = valuesOf(step.cell());
        if (!known.contains(value)) {
            known.add(value);
            givenUp |= known.size() > (step.kind() == Step.Kind.ATOMIC ? MAX_ATOMIC_STATES : 8 + 2 * roots.length);
        }
    }

    private Trail trail(Visit end) {
        List<Edge> edges = new ArrayList<>();
        for (Visit visit = end; visit != null && visit.edge != null; visit = visit.parent) {
            edges.add(visit.edge);
        }
        Collections.reverse(edges);
        return new Trail(roots[end.process], edges);
    }
}
