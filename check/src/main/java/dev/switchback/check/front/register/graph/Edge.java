package dev.switchback.check.front.register.graph;

import org.jspecify.annotations.Nullable;

/** One result of a step. If the step was its operation's last, the edge has the end. */
public final class Edge {
    public final int id;
    public final int result;
    public final @Nullable End end;
    public final Node target;
    public final @Nullable Edge sibling;

    /** Whether it goes back to the head of a loop. */
    public final boolean folds;

    /** Whether that loop lies inside one operation. */
    public final boolean loops;

    /** Whether a turn of that loop leaves a summary in the process's history, which thereby counts the turns. */
    public final boolean skipsSummaries;

    Edge(
            int id,
            int result,
            @Nullable End end,
            Node target,
            @Nullable Edge sibling,
            boolean folds,
            boolean loops,
            boolean skipsSummaries) {
        this.id = id;
        this.result = result;
        this.end = end;
        this.target = target;
        this.sibling = sibling;
        this.folds = folds;
        this.loops = loops;
        this.skipsSummaries = skipsSummaries;
    }
}
