package dev.switchback.check;

import java.util.Locale;

/**
 * What a search without a proof has covered. It has found no fault there.
 *
 * @param preemptions every schedule with up to so many was searched; -1 if not even those without any were. A preemption
 *     is a switch away from a thread that neither blocks, spins nor has ended. A spurious wake-up or failure, and a stale read, count as one too
 * @param randomRuns how many random schedules were run to their end
 */
public record Coverage(int preemptions, long randomRuns) {
    /** Returns a sentence. */
    @Override
    public String toString() {
        String bounded = preemptions == 0
                ? "any schedule without a preemption"
                : "any schedule with up to " + preemptions + (preemptions == 1 ? " preemption" : " preemptions");
        String random = String.format(Locale.ROOT, "%,d random %s", randomRuns, randomRuns == 1 ? "run" : "runs");
        if (preemptions < 0) {
            return (randomRuns == 0 ? "No fault was found" : "There is no fault in " + random)
                    + ", but no bound on preemptions was searched completely.";
        }
        return "There is no fault in " + bounded + (randomRuns == 0 ? "." : ", nor in " + random + ".");
    }
}
