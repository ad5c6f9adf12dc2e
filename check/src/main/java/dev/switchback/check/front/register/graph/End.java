package dev.switchback.check.front.register.graph;

import org.jspecify.annotations.Nullable;

/** An operation's return. The response is one of {@link SymbolTable}. */
public record End(int response, boolean releaseOnly, CallCost cost) {
    /** Of the cost it takes only the steps: the rest is slow to hash, and seldom all that differs. */
    @Override
    public int hashCode() {
        return 31 * response + cost.steps();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof End that && alike(this, that) && cost.equals(that.cost));
    }

    /** Ignores the cost, which differs with the number of turns of a loop that the graph has folded. */
    public static boolean alike(@Nullable End one, @Nullable End other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.response == other.response && one.releaseOnly == other.releaseOnly;
    }
}
