package dev.switchback.check;

import java.util.List;

/**
 * A sequential object that may answer a request in several ways, such as a bag that gives out any of its items.
 *
 * @param <S> its state: immutable, compared by {@code equals}
 * @param <Q> its requests
 */
@FunctionalInterface
public interface NondeterministicSpecification<S, Q> {
    /**
     * Lists all that one request may do. It must depend on its arguments alone.
     *
     * @param state the state before, which must not be changed
     * @param request what the script passed to its {@link Caller}
     * @return each allowed pair of next state and response; empty if the request has to wait in this state
     */
    List<? extends Effect<S, ?>> effects(S state, Q request);
}
