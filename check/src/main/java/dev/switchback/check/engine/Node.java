package dev.switchback.check.engine;

import org.jspecify.annotations.Nullable;

/** A point in a process's behaviour: its next step, and where each result seen so far leads. */
final class Node {
    final int id;
    final Step step;

    @Nullable
    Edge edges;

    Node(int id, Step step) {
        this.id = id;
        this.step = step;
    }

    @Nullable
    Edge edge(int result) {
        Edge edge = edges;
        while (edge != null && edge.result != result) {
            edge = edge.sibling;
        }
        return edge;
    }

    Edge link(int result, @Nullable End end, Node target) {
        Edge edge = new Edge(result, end, target, edges);
        edges = edge;
        return edge;
    }
}
