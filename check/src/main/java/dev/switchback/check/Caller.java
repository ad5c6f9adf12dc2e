package dev.switchback.check;

import java.util.List;
import java.util.function.Supplier;

/**
 * One process, as its {@link Script} sees it. The script wraps each operation in a call here, which tells the monitors
 * where it begins and ends.
 *
 * <p>Requests and responses are not null, are compared by {@code equals}, and must be equal from one run to the next:
 * use records, lists, enums, numbers and strings. Operations do not nest.
 */
public interface Caller {
    /** The response of an operation that returns nothing. */
    String DONE = "done";

    /**
     * Identifies the process.
     *
     * @return its number, from 0
     */
    int id();

    /**
     * Makes an operation.
     *
     * @param <R> the response
     * @param operation the name under which its cost is reported
     * @param request what the monitors are told
     * @param body the real call
     * @return what the body returned
     */
    <R> R call(String operation, Object request, Supplier<R> body);

    /**
     * Makes an operation that is named after its request: a string or an enum constant by its text, a record by its
     * class, and anything else {@code invoke}.
     *
     * @param <R> the response
     * @param request what the monitors are told
     * @param body the real call
     * @return what the body returned
     */
    <R> R call(Object request, Supplier<R> body);

    /**
     * Makes an operation whose response is {@link #DONE}.
     *
     * @param request what the monitors are told
     * @param body the real call
     */
    void run(Object request, Runnable body);

    /**
     * Like {@link #run}, for an operation that promises only release semantics, such as an unlock. Under {@link
     * Memory#TSO} it counts as finished once its stores have drained. The process goes on meanwhile.
     *
     * @param request what the monitors are told
     * @param body the real call
     */
    void release(Object request, Runnable body);

    /**
     * Picks one of several values. The explorer tries each.
     *
     * @param <V> the values
     * @param options at least one, the same on every run
     * @return one of them
     */
    <V> V choose(List<V> options);
}
