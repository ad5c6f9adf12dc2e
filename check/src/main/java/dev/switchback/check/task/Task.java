package dev.switchback.check.task;

import dev.switchback.check.Monitor;
import dev.switchback.check.Scenario;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The specification of a one-shot object. Each process calls at most once, with an input, and a {@link Rule} says which
 * outputs are allowed, given who has begun and with what. The explorer applies the rule to every prefix of every
 * schedule, so a process that stops for ever is covered, and no output can count on a caller that has not yet begun.
 *
 * <pre>{@code
 * Task<Integer, Integer> agreeOnTwo = Task.of("2-set agreement", (inputs, outputs) ->
 *         inputs.values().containsAll(outputs.values()) && Set.copyOf(outputs.values()).size() <= 2);
 * agreeOnTwo.scenario("mine", List.of(10, 20, 30), Mine::new, Mine::propose).check();
 * }</pre>
 *
 * <p>A task is immutable. {@link Tasks} has the common ones.
 *
 * @param <I> the inputs: not null, and compared with {@code equals}
 * @param <O> the outputs, likewise
 */
public final class Task<I, O> {
    /**
     * Says which outputs are allowed. As in the usual definition of a task, what is allowed must stay so when an output
     * is taken away, and when one more process begins. The explorer tests that around every moment that it reaches,
     * and is inconclusive if it fails.
     *
     * @param <I> the inputs
     * @param <O> the outputs
     */
    @FunctionalInterface
    public interface Rule<I, O> {
        /**
         * Judges one moment of an execution. It must depend on its arguments alone, and cannot change them.
         *
         * @param inputs of the processes that have begun, by process number
         * @param outputs of those among them that have returned
         * @return whether this is allowed
         */
        boolean allows(Map<Integer, I> inputs, Map<Integer, O> outputs);
    }

    /**
     * The one operation of an implementation.
     *
     * @param <T> the implementation
     * @param <I> the inputs
     * @param <O> the outputs
     */
    @FunctionalInterface
    public interface Operation<T, I, O> {
        /**
         * Calls it.
         *
         * @param object the implementation
         * @param process the caller's number
         * @param input the caller's input
         * @return the caller's output
         */
        O call(T object, int process, I input);
    }

    private final String name;
    private final Rule<I, O> rule;
    private final @Nullable Function<Map<Integer, I>, ? extends Collection<O>> candidates;
    private final boolean symmetric;

    /** Whether it is one of {@link Tasks}, which the library's own tests cover. */
    private final boolean supplied;

    private Task(
            String name,
            Rule<I, O> rule,
            @Nullable Function<Map<Integer, I>, ? extends Collection<O>> candidates,
            boolean symmetric,
            boolean supplied) {
        this.name = Objects.requireNonNull(name, "the task's name is null");
        this.rule = Objects.requireNonNull(rule, "the task's rule is null");
        this.candidates = candidates;
        this.symmetric = symmetric;
        this.supplied = supplied;
    }

    /**
     * Makes a task.
     *
     * @param <I> the inputs
     * @param <O> the outputs
     * @param name what messages call it
     * @param rule which outputs are allowed
     * @return the task
     */
    public static <I, O> Task<I, O> of(String name, Rule<I, O> rule) {
        return new Task<>(name, rule, null, false, false);
    }

    /**
     * Lists the values from which outputs are drawn. A {@link StandIn} and {@link Completeness} need this, because a
     * rule can only judge outputs, not invent them.
     *
     * @param candidates from the inputs so far, every output that the rule could allow to any process, in a repeatable
     *     order; the rule weeds out the rest
     * @return a task with that list
     */
    public Task<I, O> withOutputs(Function<Map<Integer, I>, ? extends Collection<O>> candidates) {
        return new Task<>(name, rule, Objects.requireNonNull(candidates, "the outputs are null"), symmetric, false);
    }

    /**
     * Declares that the rule and the list of outputs treat all processes alike: handing the inputs and outputs to other
     * process numbers changes nothing. The explorer may then merge states that differ only in who is who, and a
     * stand-in keeps no process numbers. Wherever they rely on the claim they test it, with every renumbering of up to
     * seven processes and each swap of two among more. A false claim makes the search inconclusive.
     *
     * @return a task so declared
     */
    public Task<I, O> symmetric() {
        return new Task<>(name, rule, candidates, true, supplied && symmetric);
    }

    /**
     * Applies the rule.
     *
     * @param inputs of the processes that have begun, by process number
     * @param outputs of those among them that have returned
     * @return whether this is allowed; never if a process has an output without an input
     */
    public boolean allows(Map<Integer, I> inputs, Map<Integer, O> outputs) {
        return inputs.keySet().containsAll(outputs.keySet())
                && rule.allows(Collections.unmodifiableMap(inputs), Collections.unmodifiableMap(outputs));
    }

    /**
     * Makes the scenario in which each process calls an implementation once. It counts outcomes.
     *
     * @param <T> the implementation
     * @param name the scenario's name
     * @param inputs one for each process; where the task ignores them, give all the same, so that symmetry can apply
     * @param factory makes a fresh implementation
     * @param operation calls it
     * @return a scenario that holds if the implementation solves this task for these inputs
     */
    public <T> Scenario<T> scenario(
            String name, List<? extends I> inputs, Supplier<T> factory, Operation<T, I, O> operation) {
        Objects.requireNonNull(operation, "the operation is null");
        List<I> given = List.copyOf(inputs);
        return Scenario.of(name, given.size(), factory, (object, caller) -> {
                    I input = given.get(caller.id());
                    caller.call("call", input, () -> operation.call(object, caller.id(), input));
                })
                .monitor(monitor())
                .countingOutcomes();
    }

    /**
     * Makes the check alone, for a scenario with a script of its own. Each request is taken for an input, and each
     * response for an output, a stage's {@code Commit} or {@code Abort} as a whole. A second call by one process is a
     * violation.
     *
     * @return the argument for {@link Scenario#monitor}
     */
    public Monitor monitor() {
        return new TaskMonitor<>(this);
    }

    /**
     * Makes a sequential object that can do all that this task allows. Call this in a scenario's factory, on a task
     * that was made outside it: tasks are compared by identity.
     *
     * @param callers the most processes that will call it; the explorer's reductions need such a bound
     * @return a fresh object
     * @throws IllegalArgumentException if {@code callers} is not positive
     * @throws IllegalStateException if the task has no {@linkplain #withOutputs list of outputs}
     */
    public StandIn<I, O> standIn(int callers) {
        requireCandidates();
        return new StandIn<>(this, callers);
    }

    /** Returns the task's name. */
    @Override
    public String toString() {
        return name;
    }

    /** Spares searches the tests of well-formedness and symmetry. */
    Task<I, O> supplied() {
        return new Task<>(name, rule, candidates, symmetric, true);
    }

    boolean needsTesting() {
        return !supplied;
    }

    boolean listsOutputs() {
        return candidates != null;
    }

    boolean isSymmetric() {
        return symmetric;
    }

    /** The possible outputs, each once. */
    Collection<O> candidates(Map<Integer, I> inputs) {
        return new LinkedHashSet<>(List.copyOf(requireCandidates().apply(Collections.unmodifiableMap(inputs))));
    }

    private Function<Map<Integer, I>, ? extends Collection<O>> requireCandidates() {
        if (candidates == null) {
            throw new IllegalStateException("the task " + name + " does not list its outputs: call withOutputs first");
        }
        return candidates;
    }
}
