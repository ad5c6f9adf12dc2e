package dev.switchback.check.stage;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * What switch values mean: which sequential histories a set of them may stand for (M in the paper). Stages that are
 * safely composable under one constraint can be chained in any order. Both methods must be pure functions.
 *
 * @param <Q> the request
 * @param <V> the switch value
 */
public interface Constraint<Q, V> {
    /**
     * Tells whether a stage that receives these tokens may carry on as if this history had happened.
     *
     * @param tokens all that a stage has inherited so far; not empty, and in no particular order
     * @param history a sequence of distinct requests, possibly empty
     * @return whether the tokens may stand for the history
     */
    boolean allows(List<Token<Q, V>> tokens, List<Request<Q>> history);

    /**
     * Names the requests that a switch value may speak of although the stage never saw them, because an earlier stage
     * answered them. The value vouches for the start of a history as far as that equals this list: those requests count
     * as begun, and need not be calls of this stage.
     *
     * @param value a switch value
     * @return the requests, oldest first; at most 1,000
     */
    List<Q> earlier(V value);

    /**
     * Gives the constraint for test-and-set (Definition 3 in the paper). A history holds all the tokens' requests. It
     * starts with one that may still win or, if all have lost, with some other request.
     *
     * @param <Q> the request
     * @param <V> the switch value
     * @param request the test-and-set request
     * @param mayWin the switch value of a caller that may still win (W); any other value says that it has lost
     * @return the constraint
     */
    static <Q, V> Constraint<Q, V> testAndSet(Q request, V mayWin) {
        return new TestAndSetConstraint<>(request, mayWin);
    }

    /**
     * Gives the constraint for consensus, where a request is its proposal. A history holds all the tokens' requests,
     * and starts with a proposal of one of their values.
     *
     * @param <V> what is proposed
     * @return the constraint
     */
    static <V> Constraint<V, V> consensus() {
        return new ConsensusConstraint<>();
    }

    /**
     * Gives the constraint for an Abstract, whose switch values are histories (section 5.2 of the paper). A history
     * starts with the longest common prefix of the values, holds all the tokens' requests, and has no request twice.
     *
     * @param <Q> the request; those of different calls are not equal
     * @param <V> the stage's type for a history
     * @param toList gives a history's requests, oldest first
     * @return the constraint
     */
    static <Q, V> Constraint<Q, V> commonPrefix(Function<V, List<Q>> toList) {
        return new CommonPrefixConstraint<>(Objects.requireNonNull(toList, "toList is null"));
    }
}
