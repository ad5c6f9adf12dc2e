package dev.switchback.check.modes;

import dev.switchback.check.Result;
import java.util.List;

/**
 * What {@link WeakestModes} has found.
 *
 * @param asWritten the result for the code as it is: the first that does not hold, or else the last
 * @param strongest the same with every access volatile and every fence full, if it is violated as written; else that again
 * @param sites in the order of the source; empty unless {@code strongest} holds
 * @param searches how many it took
 */
public record Advice(Result asWritten, Result strongest, List<Line> sites, int searches) {
    /**
     * One access or fence.
     *
     * @param variable empty for a fence
     * @param access "read", "write", "update" or "fence"
     * @param tooWeak whether what it has does not include what it needs
     * @param decided false if a search with something weaker was inconclusive
     */
    public record Line(
            String file,
            int line,
            String variable,
            String access,
            Strength has,
            Strength needs,
            boolean tooWeak,
            boolean decided) {}
}
