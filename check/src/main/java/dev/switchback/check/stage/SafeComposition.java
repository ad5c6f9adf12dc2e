package dev.switchback.check.stage;

import dev.switchback.Abortable;
import dev.switchback.check.Scenario;
import dev.switchback.check.Specification;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks that one stage, alone, is safely composable (Definition 2 in the paper): whatever it inherits, its commits fit
 * one sequential history, and every history that its aborts may stand for agrees with that.
 *
 * <pre>{@code
 * SafeComposition.of(false, (Boolean taken, Attempt attempt) -> new Effect<>(true, !taken),
 *                 Constraint.testAndSet(Attempt.TEST_AND_SET, Standing.MAY_WIN))
 *         .inheriting(List.of(Standing.values()))
 *         .scenario("mine", 3, MyStage::new, process -> List.of(Attempt.TEST_AND_SET))
 *         .check();
 * }</pre>
 *
 * <p>The scenario runs the stage as the first of a chain, and as a later one with every combination of inherited
 * values. It also checks the stage's declared {@linkplain Abortable#progress() progress}.
 *
 * <p>Validity is read so: a commit's history may hold only requests that had begun when it returned, or that were
 * inherited; the abort history may hold any request that begins in the run. That is weaker on real time than a whole
 * chain needs, so <b>check the stage in a chain with a wait-free end as well</b>.
 *
 * <p>Two histories count as equivalent if they leave {@code equals} states and answer the aborted requests alike, so
 * the state should hold nothing that responses cannot reveal. A history has at most nine requests.
 *
 * @param <Q> the request
 * @param <V> the switch value
 */
public final class SafeComposition<Q, V> {
    private final Function<List<List<Call<Q, V>>>, Interpretations<?, Q, V>> interpret;
    private final List<V> inherited;

    private SafeComposition(Function<List<List<Call<Q, V>>>, Interpretations<?, Q, V>> interpret, List<V> inherited) {
        this.interpret = interpret;
        this.inherited = inherited;
    }

    /**
     * States the object that stages implement, and what their switch values mean.
     *
     * @param <S> the sequential state: immutable, and compared by {@code equals}
     * @param <Q> the request
     * @param <V> the switch value
     * @param initial the state before any request
     * @param specification a pure function from a state and a request to the next state and the response
     * @param constraint which histories a set of switch values may stand for
     * @return a check of stages that inherit nothing
     */
    public static <S, Q, V> SafeComposition<Q, V> of(
            S initial, Specification<S, Q> specification, Constraint<Q, V> constraint) {
        Objects.requireNonNull(initial, "the initial state is null");
        Objects.requireNonNull(specification, "the specification is null");
        Objects.requireNonNull(constraint, "the constraint is null");
        return new SafeComposition<>(
                calls -> new Interpretations<>(initial, specification, constraint, calls), List.of());
    }

    /**
     * Also checks stages behind another.
     *
     * @param values every switch value that a call may inherit
     * @return a check that covers these as well
     */
    public SafeComposition<Q, V> inheriting(List<? extends V> values) {
        return new SafeComposition<>(interpret, List.copyOf(values));
    }

    /**
     * Makes the scenario for one stage.
     *
     * @param <R> the response
     * @param name what reports call it
     * @param processes how many processes call
     * @param stage makes a fresh stage, or an open chain
     * @param requests what each process asks for, in order
     * @return the scenario, which can be given a memory model or a mutation like any other
     * @throws IllegalArgumentException if there are too many requests, or if under the constraint an inherited value
     *     stands for no history, so that runs with it would check nothing
     */
    public <R> Scenario<?> scenario(
            String name, int processes, Supplier<? extends Abortable<Q, R, V>> stage, IntFunction<List<Q>> requests) {
        StageRuns<Q, V> runs = new StageRuns<>(processes, requests, inherited);
        inherited.forEach(value -> requireMeaning(value, runs.requests()));
        Function<List<List<Call<Q, V>>>, @Nullable String> judge =
                calls -> interpret.apply(calls).violation();
        return runs.scenario(name, stage).monitor(CompositionMonitor.start(judge, processes));
    }

    private void requireMeaning(V value, List<List<Q>> requests) {
        for (List<Q> own : requests) {
            for (Q request : own) {
                Call<Q, V> call = new Call<>(new Invocation<>(request, value), null, List.of());
                if (interpret.apply(List.of(List.of(call))).valid()) {
                    return;
                }
            }
        }
        throw new IllegalArgumentException("under the constraint, the inherited value " + value
                + " stands for no history; does Constraint.earlier name the requests that it needs?");
    }
}
