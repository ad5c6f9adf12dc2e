package dev.switchback.check.front.register.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way that one process has come. */
public record Trail(Node root, List<Edge> edges) {
    /** The node after so many steps. */
    public Node node(int steps) {
        return steps == 0 ? root : edges.get(steps - 1).target;
    }

    public int length() {
        return edges.size();
    }

    public int result(int step) {
        return edges.get(step).result;
    }

    /** Whether a run that has taken so many steps, and now announces this, has kept to the trail. */
    public boolean agrees(int steps, Step next, @Nullable End ended) {
        return node(steps).step.equals(next) && (steps == 0 || End.alike(edges.get(steps - 1).end, ended));
    }
}
