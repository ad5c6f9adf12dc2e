package dev.switchback.check.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way that one process has come. */
record Trail(Node root, List<Edge> edges) {
    /** The node after so many steps. */
    Node node(int steps) {
        return steps == 0 ? root : edges.get(steps - 1).target;
    }

    int length() {
        return edges.size();
    }

    int result(int step) {
        return edges.get(step).result;
    }

    /** Whether a run that has taken so many steps, and now announces this, has kept to the trail. */
    boolean agrees(int steps, Step next, @Nullable End ended) {
        return node(steps).step.equals(next) && (steps == 0 || End.alike(edges.get(steps - 1).end, ended));
    }
}
