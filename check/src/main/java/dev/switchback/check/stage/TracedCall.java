package dev.switchback.check.stage;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call in a {@link Trace}.
 *
 * @param number which of its process's calls it is, from 1, counted at the head of the chain
 * @param response null until it has returned
 * @param begun how many calls of this trace each process had begun when it returned; empty until then
 */
record TracedCall<Q, V>(
        int number,
        Q request,
        @Nullable V inherited,
        @Nullable Object response,
        List<Integer> begun) {
    String name(int process) {
        return "p" + process + (number == 1 ? "" : "#" + number);
    }

    TracedCall<Q, V> withBegun(List<Integer> changed) {
        return new TracedCall<>(number, request, inherited, response, changed);
    }

    /** Whether another call, given by its place in the trace, had begun when this one returned. */
    boolean returnedAfterBeginOf(int process, int index) {
        return index < begun.get(process);
    }
}
