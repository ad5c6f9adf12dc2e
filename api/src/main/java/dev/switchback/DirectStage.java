package dev.switchback;

import org.jspecify.annotations.Nullable;

/**
 * A stage that commits without an {@link Outcome}.
 *
 * <p>The JIT compiles a stage once for all its instances, and removes the outcomes only until one of them has aborted.
 * At the front of a closed chain this kind makes none, so it stays free of allocation whatever the others do. Anywhere
 * else it works as any stage does. For a number as the response, use {@link OfLong}.
 *
 * @param <Q> the request
 * @param <R> the response
 * @param <V> the switch value
 */
public interface DirectStage<Q, R, V> extends Abortable<Q, R, V> {
    /**
     * Runs one request, as {@link #invoke} does.
     *
     * @param process the caller's number
     * @param request what to do
     * @param inherited the value with which the previous stage aborted this request, or null in the first stage
     * @return the response, or null to abort
     */
    @Nullable
    R tryCommit(int process, Q request, @Nullable V inherited);

    /**
     * Finishes a call that has just aborted, with the same arguments.
     *
     * @param process the caller's number
     * @param request what was to be done
     * @param inherited what that call inherited
     * @return what the next stage inherits
     */
    V switchValue(int process, Q request, @Nullable V inherited);

    @Override
    default Outcome<R, V> invoke(int process, Q request, @Nullable V inherited) {
        R response = tryCommit(process, request, inherited);
        return response != null ? Outcome.commit(response) : Outcome.abort(switchValue(process, request, inherited));
    }

    /**
     * A direct stage whose response is a number. {@link WaitFree#applyAsLong} gets it without a box.
     *
     * @param <Q> the request
     * @param <V> the switch value
     */
    interface OfLong<Q, V> extends DirectStage<Q, Long, V> {
        /** Stands for an abort, and so cannot be a response. */
        long ABORTED = Long.MIN_VALUE;

        /**
         * Runs one request, as {@link #invoke} does.
         *
         * @param process the caller's number
         * @param request what to do
         * @param inherited the value with which the previous stage aborted this request, or null in the first stage
         * @return the response, or {@link #ABORTED}
         */
        long tryCommitAsLong(int process, Q request, @Nullable V inherited);

        @Override
        default @Nullable Long tryCommit(int process, Q request, @Nullable V inherited) {
            long response = tryCommitAsLong(process, request, inherited);
            return response == ABORTED ? null : response;
        }
    }
}
