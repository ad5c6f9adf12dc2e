package dev.switchback.check.front.register.graph;

import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.program.Action;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point in a process's behaviour: its next step, and where each result seen so far leads. */
public final class Node {
    public final int id;
    public final Step step;
    public final Action action;
    private @Nullable Edge edges;

    public Node(int id, Step step) {
        this(id, step, Detail.NONE);
    }

    public Node(int id, Step step, Detail detail) {
        this(id, step, step.action(detail));
    }

    private Node(int id, Step step, Action action) {
        this.id = id;
        this.step = step;
        this.action = action;
    }

    /** Another node with the same step, and no edges. They share what the search reads on every move. */
    public Node twin(int otherId) {
        return new Node(otherId, step, action);
    }

    /** The newest edge. Each has the one before as its sibling. */
    public @Nullable Edge edges() {
        return edges;
    }

    public @Nullable Edge edge(int result) {
        Edge edge = edges;
        while (edge != null && edge.result != result) {
            edge = edge.sibling;
        }
        return edge;
    }

    public Edge link(
            int edgeId,
            int result,
            @Nullable End end,
            Node target,
            boolean folds,
            boolean loops,
            boolean skipsSummaries) {
        Edge edge = new Edge(edgeId, result, end, target, edges, folds, loops, skipsSummaries);
        edges = edge;
        return edge;
    }

    /** Lists every node after those that it leads to. Without their folds the graphs are acyclic. */
    public static List<Node> leavesFirst(Node[] roots) {
        List<Node> order = new ArrayList<>();
        BitSet entered = new BitSet();
        BitSet listed = new BitSet();
        Deque<Node> stack = new ArrayDeque<>(Arrays.asList(roots));
        while (!stack.isEmpty()) {
            Node node = stack.element();
            if (!entered.get(node.id)) {
                entered.set(node.id);
                for (Edge edge = node.edges; edge != null; edge = edge.sibling) {
                    if (!edge.folds) {
                        stack.push(edge.target);
                    }
                }
            } else if (!listed.get(stack.pop().id)) {
                listed.set(node.id);
                order.add(node);
            }
        }
        return order;
    }
}
