package dev.switchback.check.stage;

import dev.switchback.Abortable;
import dev.switchback.check.Monitor;
import dev.switchback.check.Scenario;
import dev.switchback.check.Specification;
import dev.switchback.check.classes.ClassScenario;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Checks that one stage, alone, is safely composable (after Definition 2 in the paper): whatever it inherits, and whatever
 * a safe stage behind it does with its aborts, the responses of the two fit one sequential history in real time. So a
 * chain of stages that pass, with a wait-free end, is linearizable at the size that they were checked for.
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
 * <p>Each stage of a chain has to be checked on every value that the one before it can abort with. If a stage aborts with
 * a value that is not among those {@linkplain #inheriting listed}, the result's message names it.
 *
 * <p>A scenario is rejected if a switch value speaks of more than 1,000 earlier requests. A search is inconclusive if
 * one trace takes more than 2,000,000 partial orders to judge.
 *
 * @param <Q> the request
 * @param <V> the switch value
 */
public final class SafeComposition<Q, V> {
    private final Supplier<Explanations<?, Q, V>> explanations;
    private final List<V> inherited;

    private SafeComposition(Supplier<Explanations<?, Q, V>> explanations, List<V> inherited) {
        this.explanations = explanations;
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
        return new SafeComposition<>(() -> new Explanations<>(initial, specification, constraint), List.of());
    }

    /**
     * Also checks stages behind another.
     *
     * @param values every switch value that a call may inherit
     * @return a check that covers these as well
     */
    public SafeComposition<Q, V> inheriting(List<? extends V> values) {
        return new SafeComposition<>(explanations, List.copyOf(values));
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
     * @throws IllegalArgumentException if no process has a request, or if under the constraint an inherited value
     *     stands for no history, so that runs with it would check nothing
     */
    public <R> Scenario<?> scenario(
            String name, int processes, Supplier<? extends Abortable<Q, R, V>> stage, IntFunction<List<Q>> requests) {
        StageRuns<Q, V> runs = new StageRuns<>(processes, requests, inherited, true);
        Monitor monitor = monitor(runs);
        return runs.scenario(name, stage).monitor(monitor);
    }

    /**
     * Is {@link #scenario} for a stage that is written with ordinary fields in place of registers.
     *
     * @param name what messages call it
     * @param processes how many there are
     * @param stage a lambda or a method reference that makes a fresh stage
     * @param requests gives each process its requests, in order
     * @return the check
     * @throws IllegalArgumentException as {@code scenario} does, or if the lambda captures what cannot be captured
     */
    public CompiledStage compiled(
            String name,
            int processes,
            ClassScenario.Factory<? extends Abortable<Q, ?, V>> stage,
            IntFunction<List<Q>> requests) {
        StageRuns<Q, V> runs = new StageRuns<>(processes, requests, inherited, true);
        return CompiledStage.of(name, stage, runs, monitor(runs));
    }

    private Monitor monitor(StageRuns<Q, V> runs) {
        Explanations<?, Q, V> judge = explanations.get();
        inherited.forEach(value -> requireMeaning(judge, value, runs.requests()));
        return CompositionMonitor.start(judge, inherited, runs.requests().size());
    }

    private void requireMeaning(Explanations<?, Q, V> judge, V value, List<List<Q>> requests) {
        for (List<Q> own : requests) {
            for (Q request : own) {
                if (judge.hasMeaning(Trace.<Q, V>empty(1).begin(0, 1, request, value))) {
                    return;
                }
            }
        }
        throw new IllegalArgumentException("under the constraint, the inherited value " + value
                + " stands for no history; does Constraint.earlier name the requests that it needs?");
    }
}
