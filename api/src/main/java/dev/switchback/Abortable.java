package dev.switchback;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A stage of a concurrent object. Each call either commits a response, or aborts with a switch value from which the
 * next stage can carry on.
 *
 * <pre>{@code
 * WaitFree<String, String, String> consensus = new SplitConsensus<String>()
 *         .then(new AbortableBakery<>(4))
 *         .orElse(new CasConsensus<>());
 * String decided = consensus.apply(process, "mine");
 * }</pre>
 *
 * <p>A stage never waits for another process: it commits or aborts within a bounded number of its own steps. An
 * exception that it throws reaches the caller of the chain, and is never taken for an abort. Requests, responses and
 * switch values are never null.
 *
 * <p>A chain is immutable, keeps no state of its own and adds no step on shared memory. It may have any length and
 * order. Each stage instance belongs in one place of one chain.
 *
 * @param <Q> the request
 * @param <R> the response
 * @param <V> the switch value
 */
public interface Abortable<Q, R, V> {
    /**
     * Runs one request.
     *
     * @param process the caller's number, from 0 to {@link #capacity()} - 1; no two callers use one at the same time,
     *     unless every stage says that any number will do
     * @param request what to do
     * @param inherited the value with which the previous stage aborted this request, or null in the first stage
     * @return the response or the switch value
     * @throws IllegalArgumentException if the process number is out of range
     */
    Outcome<R, V> invoke(int process, Q request, @Nullable V inherited);

    /**
     * Tells when this stage is bound to commit. A chain has the strongest condition among its stages.
     *
     * @return the condition, the same on every call
     */
    Progress progress();

    /**
     * Tells how many process numbers this stage accepts. A chain has the smallest capacity among its stages and checks
     * it on entry, so a bad number fails at once, not only on the day that contention reaches a later stage.
     *
     * @return one more than the highest process number, the same on every call
     */
    default int capacity() {
        return Integer.MAX_VALUE;
    }

    /**
     * Chains a stage behind this one.
     *
     * @param next runs the requests that this stage aborts, and inherits their switch values
     * @return the chain, which aborts when {@code next} does
     */
    default Abortable<Q, R, V> then(Abortable<Q, R, V> next) {
        return Links.open(this, next);
    }

    /**
     * Closes a chain with a stage that cannot abort.
     *
     * @param last answers the requests that this stage aborts
     * @return the chain, which always responds
     */
    default WaitFree<Q, R, V> orElse(WaitFree<Q, R, V> last) {
        return Links.closed(this, last);
    }

    /**
     * Fits this stage into a chain whose switch values have another type.
     *
     * @param <W> the chain's switch value
     * @param inward converts what this stage inherits; not called when nothing is inherited
     * @param outward converts what this stage aborts with
     * @return a view of this stage
     */
    default <W> Abortable<Q, R, W> translate(
            Function<? super W, ? extends V> inward, Function<? super V, ? extends W> outward) {
        return new TranslatedStage<>(this, inward, outward);
    }

    /**
     * Counts how often this stage commits and aborts. A stage that is not wrapped like this pays nothing.
     *
     * @param counts where to count
     * @param name the name to count under; stages that share a name are added up
     * @return a view of this stage
     */
    default Abortable<Q, R, V> counted(StageCounts counts, String name) {
        return new CountedStage<>(this, counts.tally(name));
    }
}
