package dev.switchback.check.front.register.reduction;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The graphs as they are at one moment, with nodes that behave alike put in one class: they have the same step, and the
 * same results lead to the same ends and the same classes.
 *
 * <p>The graphs may be incomplete. Think of a missing edge as leading to a fault. The reductions that rest on the classes
 * preserve whether a fault can be reached, so a search that never needs a missing edge has shown that no schedule does.
 * A search that does need one learns it, and proves nothing: the classes are out of date.
 */
final class NodeClasses {
    static final int UNKNOWN = -1;

    private final int[] classes;

    /** One node of each class. A class comes after those that it leads to, except by a fold. */
    private final List<Node> members = new ArrayList<>();

    private final Map<Object, Integer> labels = new HashMap<>();

    private final boolean byCost;

    /** If {@code byCost}, two ends are the same only if their operations cost the same. */
    NodeClasses(Node[] roots, int nodeCount, boolean byCost, Watchdog watchdog) {
        this.byCost = byCost;
        classes = new int[nodeCount];
        List<Node> order = Node.leavesFirst(roots);
        boolean folded = true;
        for (int before = -1; folded && members.size() > before; ) {
            before = members.size();
            folded = refine(order, watchdog);
        }
    }

    /** Returns {@link #UNKNOWN} for a node that is newer than the classes. */
    int classOf(Node node) {
        return node.id < classes.length ? classes[node.id] : UNKNOWN;
    }

    List<Node> members() {
        return members;
    }

    /** One round. A fold goes by its target's class in the previous round. Returns whether there is any fold. */
    private boolean refine(List<Node> order, Watchdog watchdog) {
        int[] previous = classes.clone();
        TupleSet signatures = new TupleSet();
        List<Edge> edges = new ArrayList<>();
        boolean folded = false;
        members.clear();
        for (Node node : order) {
            watchdog.tick();
            edges.clear();
            for (Edge edge = node.edges(); edge != null; edge = edge.sibling) {
                edges.add(edge);
            }
            edges.sort(Comparator.comparingInt(edge -> edge.result));
            int[] signature = new int[1 + 4 * edges.size()];
            int at = 0;
            signature[at++] = number(
                    node.action.instruction().detail().site() == null ? node.step : List.of(node.step, node.action));
            for (Edge edge : edges) {
                signature[at++] = edge.result;
                signature[at++] = edge.end == null ? -1 : label(edge.end);
                signature[at++] = edge.loops ? 2 : edge.folds ? 1 : 0;
                signature[at++] = (edge.folds ? previous : classes)[edge.target.id];
                folded |= edge.folds;
            }
            int address = signatures.add(signature);
            if (address > 0) {
                signatures.setPayload(address, members.size());
                members.add(node);
            }
            classes[node.id] = signatures.payload(Math.abs(address));
        }
        return folded;
    }

    private int label(End end) {
        return byCost ? number(end) : 2 * end.response() + (end.releaseOnly() ? 1 : 0);
    }

    private int number(Object stepOrEnd) {
        return labels.computeIfAbsent(stepOrEnd, unused -> labels.size());
    }
}
