package dev.switchback.check.engine;

import dev.switchback.check.OperationCost;
import org.jspecify.annotations.Nullable;

/** An operation's return. The response is one of {@link Names}. */
record End(int response, boolean releaseOnly, OperationCost cost) {
    /** Ignores the cost, which differs with the number of turns of a loop that the graph has folded. */
    static boolean alike(@Nullable End one, @Nullable End other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.response == other.response && one.releaseOnly == other.releaseOnly;
    }
}
