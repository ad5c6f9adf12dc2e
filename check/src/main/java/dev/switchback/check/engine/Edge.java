package dev.switchback.check.engine;

import org.jspecify.annotations.Nullable;

/** One result of a step. If the step was its operation's last, the edge has the end. */
final class Edge {
    final int result;
    final @Nullable End end;
    final Node target;
    final @Nullable Edge sibling;

    /** Whether it goes back to the head of a loop. */
    boolean folds;

    /** Whether that loop lies inside one operation. */
    boolean loops;

    /** Whether a turn of that loop leaves a summary in the {@link Recall}, which thereby counts the turns. */
    boolean skipsSummaries;

    /** Whether the {@link Tally} has seen it. */
    boolean counted;

    Edge(int result, @Nullable End end, Node target, @Nullable Edge sibling) {
        this.result = result;
        this.end = end;
        this.target = target;
        this.sibling = sibling;
    }
}
