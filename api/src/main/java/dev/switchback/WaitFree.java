package dev.switchback;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A stage that cannot abort: the last of a chain, or a chain closed by {@link Abortable#orElse}. Every call responds
 * within a bounded number of its own steps, whatever other processes do. An end that has a retry loop must say so, by
 * returning {@link Progress#LOCK_FREE} from {@link #progress}.
 *
 * @param <Q> the request
 * @param <R> the response
 * @param <V> the switch value that it can inherit
 */
@FunctionalInterface
public interface WaitFree<Q, R, V> extends Abortable<Q, R, V> {
    /**
     * Runs one request.
     *
     * @param process the caller's number, from 0 to {@link #capacity()} - 1; no two callers use one at the same time,
     *     unless every stage says that any number will do
     * @param request what to do
     * @param inherited the value with which the previous stage aborted this request, or null in the first stage
     * @return the response
     * @throws IllegalArgumentException if the process number is out of range
     */
    R apply(int process, Q request, @Nullable V inherited);

    /**
     * Runs one request with nothing inherited. This is how an application calls a closed chain.
     *
     * @param process the caller's number, from 0 to {@link #capacity()} - 1; no two callers use one at the same time,
     *     unless every stage says that any number will do
     * @param request what to do
     * @return the response
     * @throws IllegalArgumentException if the process number is out of range
     */
    default R apply(int process, Q request) {
        return apply(process, request, null);
    }

    /**
     * Runs one request whose response is a {@link Number}. A commit of a {@link DirectStage.OfLong} at the front of the
     * chain is never boxed.
     *
     * @param process the caller's number
     * @param request what to do
     * @return the response
     * @throws ClassCastException if the response is no number; the request has taken effect
     */
    default long applyAsLong(int process, Q request) {
        return ((Number) apply(process, request)).longValue();
    }

    @Override
    default Commit<R, V> invoke(int process, Q request, @Nullable V inherited) {
        return Outcome.commit(apply(process, request, inherited));
    }

    @Override
    default Progress progress() {
        return Progress.WAIT_FREE;
    }

    /**
     * Fits this stage behind one whose switch values have another type.
     *
     * @param <W> the chain's switch value
     * @param inward converts what this stage inherits; not called when nothing is inherited
     * @return a view of this stage
     */
    default <W> WaitFree<Q, R, W> translate(Function<? super W, ? extends V> inward) {
        return new TranslatedEnd<>(this, inward);
    }

    @Override
    default WaitFree<Q, R, V> counted(StageCounts counts, String name) {
        return new CountedEnd<>(this, counts.tally(name));
    }
}
