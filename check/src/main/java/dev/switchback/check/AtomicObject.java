package dev.switchback.check;

import dev.switchback.check.engine.contents.Fingerprint;
import dev.switchback.check.engine.property.SequentialObject;
import dev.switchback.check.front.register.plan.AtomicAction;
import dev.switchback.check.front.register.run.AtomicState;
import java.util.List;
import java.util.Objects;

/**
 * A sequential object that takes the place of an implementation inside a larger algorithm. Each action is one atomic
 * step, and may have several effects, all of which are explored. Make it in the scenario's factory.
 *
 * @param <S> its state: immutable, compared by {@code equals}
 */
public final class AtomicObject<S> {
    /**
     * One operation with its arguments. It is a pure function and is compared by {@code equals}: make it a record.
     *
     * @param <S> the state
     * @param <R> the response, compared by {@code equals}
     */
    public interface Action<S, R> {
        /**
         * Lists what may happen.
         *
         * @param state the state before
         * @return the possible effects, always in the same order; none if the caller has to wait
         */
        List<Effect<S, R>> effects(S state);
    }

    /** An action as the engine calls it. */
    private record Adapted<S, R>(Action<S, R> action) implements AtomicAction {
        @Override
        @SuppressWarnings("unchecked") // an action is only ever applied to its own object's state
        public List<SequentialObject.Reply> effects(Object state) {
            return Fingerprint.requireUnchanged(state, () -> action.effects((S) state)).stream()
                    .map(effect -> new SequentialObject.Reply(effect.state(), effect.response()))
                    .toList();
        }

        @Override
        public String toString() {
            return action.toString();
        }
    }

    private final AtomicState state;

    /**
     * Makes the object.
     *
     * @param name what counterexamples call it
     * @param initial its first state
     */
    public AtomicObject(String name, S initial) {
        state = AtomicState.of(
                Objects.requireNonNull(name, "the name is null"),
                Objects.requireNonNull(initial, "the initial state is null"));
    }

    /**
     * Takes one step. It counts as a read-modify-write. Outside a search it has the action's first effect. So it has in a
     * scenario's factory or preparation; if there were others, the search cannot hold, and is inconclusive.
     *
     * @param <R> the response
     * @param action what to do
     * @return the response of the effect that was chosen
     * @throws IllegalStateException outside a search, if the action has no effect
     */
    @SuppressWarnings("unchecked") // the response comes from one of the action's own effects
    public <R> R apply(Action<S, R> action) {
        return (R) state.apply(new Adapted<>(Objects.requireNonNull(action, "the action is null")));
    }
}
