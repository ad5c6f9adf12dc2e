package dev.switchback.check.front.bytecode.cost;

import dev.switchback.check.engine.table.IntList;
import java.util.Arrays;

/** A directed graph and its strongly connected components, by Tarjan's algorithm. Vertex 0 must reach all others. */
final class Components {
    private static final int NONE = -1;

    private final IntList targets = new IntList();
    private final IntList sources = new IntList();
    private int vertices;
    private int[] component = new int[0];
    private int components;
    private final IntList ordered = new IntList();

    int addVertex() {
        return vertices++;
    }

    /** Edges are numbered in the order in which they are added. */
    void addEdge(int from, int to) {
        sources.add(from);
        targets.add(to);
    }

    void condense() {
        int[] firstEdge = new int[vertices];
        int[] nextEdge = new int[sources.size()];
        Arrays.fill(firstEdge, NONE);
        for (int edge = 0; edge < nextEdge.length; edge++) {
            nextEdge[edge] = firstEdge[sources.get(edge)];
            firstEdge[sources.get(edge)] = edge;
        }
        component = new int[vertices];
        Arrays.fill(component, NONE);
        int[] untried = firstEdge.clone();
        int[] index = new int[vertices];
        int[] lowest = new int[vertices];
        int visited = 0;
        IntList open = new IntList();
        IntList path = vertices == 0 ? new IntList() : new IntList().add(0);
        while (path.size() > 0) {
            int vertex = path.get(path.size() - 1);
            if (index[vertex] == 0) {
                index[vertex] = ++visited;
                lowest[vertex] = visited;
                open.add(vertex);
            }
            int edge = untried[vertex];
            if (edge == NONE) {
                path.removeLast();
                if (lowest[vertex] == index[vertex]) {
                    close(vertex, open, firstEdge, nextEdge);
                }
            } else if (index[targets.get(edge)] == 0) {
                path.add(targets.get(edge)); // the edge is tried again afterwards
            } else {
                if (component[targets.get(edge)] == NONE) {
                    lowest[vertex] = Math.min(lowest[vertex], lowest[targets.get(edge)]);
                }
                untried[vertex] = nextEdge[edge];
            }
        }
    }

    private void close(int root, IntList open, int[] firstEdge, int[] nextEdge) {
        while (component[root] == NONE) {
            int member = open.removeLast();
            component[member] = components;
            for (int edge = firstEdge[member]; edge != NONE; edge = nextEdge[edge]) {
                ordered.add(edge);
            }
        }
        components++;
    }

    int components() {
        return components;
    }

    /** An edge between components comes after all those that leave its target's component. */
    int[] edgesLeavesFirst() {
        return ordered.toArray();
    }

    int sourceComponent(int edge) {
        return component[sources.get(edge)];
    }

    int targetComponent(int edge) {
        return component[targets.get(edge)];
    }
}
