package dev.switchback.check.task;

import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.engine.limit.Inconclusive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which outputs a task allows that an implementation can never give. An implementation with none is <i>complete</i>.
 *
 * <pre>{@code
 * Result result = Explorer.create().verify(task.scenario("mine", inputs, Mine::new, Mine::propose));
 * System.out.println(Completeness.of(task, inputs, result));
 * }</pre>
 *
 * <p>An <i>outcome</i> gives each process its output, or "no result yet". Only outcomes are compared, not the orders of
 * invocations and responses that lead to them.
 *
 * @param <O> the outputs
 */
public final class Completeness<O> {
    /** The most outcomes that a task may allow for this comparison, which holds them all in memory. */
    public static final int MAX_OUTCOMES = 2_000_000;

    private static final int SHOWN = 10;

    private final int allowed;
    private final List<Map<Integer, O>> missing;

    private Completeness(int allowed, List<Map<Integer, O>> missing) {
        this.allowed = allowed;
        this.missing = List.copyOf(missing);
    }

    /**
     * Compares what a search reached with what a task allows.
     *
     * @param <I> the inputs
     * @param <O> the outputs
     * @param task the task, with its {@linkplain Task#withOutputs list of outputs}
     * @param inputs those that were given to {@link Task#scenario}
     * @param result of exploring that scenario
     * @return the comparison
     * @throws IllegalArgumentException unless the verdict is "holds", for a search cut short proves nothing missing; if
     *     the result has an outcome that is not among the allowed ones; if those exceed {@link #MAX_OUTCOMES}; or if
     *     the task is not well formed
     * @throws IllegalStateException if the task has no list of outputs
     */
    public static <I, O> Completeness<O> of(Task<I, O> task, List<? extends I> inputs, Result result) {
        if (result.verdict() != Verdict.HOLDS) {
            throw new IllegalArgumentException(
                    "completeness needs a search that holds, but " + result.name() + " is " + result.verdict());
        }
        if (inputs.size() != result.processes()) {
            throw new IllegalArgumentException(
                    "got " + inputs.size() + " inputs for a search with " + result.processes() + " processes");
        }
        List<List<@Nullable O>> allowed = new Allowed<>(task, inputs).outcomes;
        Set<List<?>> reached = reached(result);
        List<Map<Integer, O>> missing = new ArrayList<>();
        for (List<@Nullable O> outcome : allowed) {
            if (!reached.remove(outcome)) {
                missing.add(byProcess(outcome));
            }
        }
        if (!reached.isEmpty()) {
            throw new IllegalArgumentException(result.name() + " reached "
                    + byProcess(reached.iterator().next()) + ", which the task " + task
                    + " does not list for these inputs");
        }
        return new Completeness<>(allowed.size(), missing);
    }

    /**
     * Tells whether the implementation can give every allowed outcome.
     *
     * @return whether nothing is missing
     */
    public boolean isComplete() {
        return missing.isEmpty();
    }

    /**
     * Counts the outcomes that the task allows.
     *
     * @return their number, with the one in which nobody has returned
     */
    public int allowed() {
        return allowed;
    }

    /**
     * Lists the allowed outcomes that no schedule gives.
     *
     * @return for each, the outputs by process number; a process with no result yet is left out
     */
    public List<Map<Integer, O>> missing() {
        return missing;
    }

    /** Returns the counts, and the first missing outcomes. */
    @Override
    public String toString() {
        if (isComplete()) {
            return "complete: all " + allowed + " allowed outcomes are reached";
        }
        StringBuilder text = new StringBuilder(
                "incomplete: " + missing.size() + " of " + allowed + " allowed outcomes are never reached");
        missing.stream().limit(SHOWN).forEach(outcome -> text.append("\n  ").append(outcome));
        if (missing.size() > SHOWN) {
            text.append("\n  and ").append(missing.size() - SHOWN).append(" more");
        }
        return text.toString();
    }

    /** The search ends an operation with its last step. A caller may return later than that, so any result may lag. */
    private static Set<List<?>> reached(Result result) {
        Deque<List<@Nullable Object>> open = new ArrayDeque<>();
        for (List<List<Object>> outcome : result.outcomes()
                .orElseThrow(() -> new IllegalArgumentException(result.name() + " does not count outcomes"))) {
            List<@Nullable Object> outputs = new ArrayList<>(outcome.size());
            outcome.forEach(responses -> outputs.add(responses.isEmpty() ? null : responses.get(0)));
            open.push(outputs);
        }
        Set<List<?>> reached = new HashSet<>(open);
        while (!open.isEmpty()) {
            List<@Nullable Object> outputs = open.pop();
            for (int process = 0; process < outputs.size(); process++) {
                List<@Nullable Object> lagging = new ArrayList<>(outputs);
                if (lagging.set(process, null) != null && reached.add(lagging)) {
                    open.push(lagging);
                }
            }
        }
        return reached;
    }

    private static <T> Map<Integer, T> byProcess(List<? extends @Nullable T> outcome) {
        Map<Integer, T> outputs = new TreeMap<>();
        for (int process = 0; process < outcome.size(); process++) {
            T output = outcome.get(process);
            if (output != null) {
                outputs.put(process, output);
            }
        }
        return Collections.unmodifiableMap(outputs);
    }

    /** Every outcome that the task allows once all have begun. That includes those allowed to fewer. */
    private static final class Allowed<I, O> {
        final List<List<@Nullable O>> outcomes = new ArrayList<>();
        private final Task<I, O> task;
        private final Map<Integer, I> inputs;
        private final Collection<O> candidates;

        Allowed(Task<I, O> task, List<? extends I> inputs) {
            this.task = task;
            this.inputs = byProcess(inputs);
            candidates = task.candidates(this.inputs);
            extend(new ArrayList<>());
        }

        private void extend(List<@Nullable O> outputs) {
            if (outputs.size() == inputs.size()) {
                if (outcomes.size() == MAX_OUTCOMES) {
                    throw new IllegalArgumentException("the task " + task + " allows more than " + MAX_OUTCOMES
                            + " outcomes for " + inputs.size() + " processes");
                }
                outcomes.add(outputs);
                return;
            }
            extend(with(outputs, null));
            for (O candidate : candidates) {
                List<@Nullable O> longer = with(outputs, candidate);
                if (task.allows(inputs, byProcess(longer))) { // more outputs cannot make good a forbidden one
                    extend(longer);
                } else if (task.needsTesting()) {
                    requireStillForbidden(byProcess(longer));
                }
            }
        }

        private void requireStillForbidden(Map<Integer, O> outputs) {
            try {
                WellFormedness.afterForbidden(task, inputs, outputs);
            } catch (Inconclusive illFormed) {
                throw new IllegalArgumentException(illFormed.getMessage(), illFormed);
            }
        }

        private List<@Nullable O> with(List<@Nullable O> outputs, @Nullable O output) {
            List<@Nullable O> longer = new ArrayList<>(inputs.size());
            longer.addAll(outputs);
            longer.add(output);
            return longer;
        }
    }
}
