package dev.switchback.check.task;

import dev.switchback.check.AtomicObject;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A task as a sequential object with two atomic operations (Casta&ntilde;eda, Hurault, Qu&eacute;innec and Roy). {@link
 * #set} records that a process has begun, and {@link #get} gives it any output that the task then allows; the explorer
 * tries each. An algorithm that holds on stand-ins therefore holds on every implementation of the task.
 *
 * <pre>{@code
 * Task<Object, Direction> splitter = Tasks.splitter(STOP, RIGHT, DOWN);
 * Supplier<Renaming> factory = () -> new Renaming(3, () -> {
 *     StandIn<Object, Direction> standIn = splitter.standIn(3);
 *     return id -> standIn.call(id, "enter");
 * });
 * }</pre>
 *
 * <p>It is for scenarios only. A misuse ends the search as inconclusive, with the cause: too many callers, a {@code get}
 * without its {@code set}, or a rule that is not well formed. So does a call in the factory or a
 * preparation that has a choice of outputs. Under TSO and Java's access modes both operations order memory like volatile
 * read-modify-writes, so there it stands only for an implementation that fences before its first read and after its last
 * write.
 *
 * @param <I> the inputs
 * @param <O> the outputs
 */
public final class StandIn<I, O> {
    private final Task<I, O> task;
    private final int capacity;
    private final AtomicObject<Calls<I, O>> calls;

    StandIn(Task<I, O> task, int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a stand-in needs room for at least one caller, not " + capacity);
        }
        this.task = task;
        this.capacity = capacity;
        calls = new AtomicObject<>(task.toString(), Calls.none());
    }

    /**
     * Does what one call of an implementation does: a {@link #set} and then a {@link #get}, in two steps.
     *
     * @param process the caller's number, which calls at most once
     * @param input the caller's input
     * @return an allowed output
     */
    public O call(int process, I input) {
        set(process, input);
        return get(process, input);
    }

    /**
     * Begins a call, in one step.
     *
     * @param process the caller's number, which calls at most once. The stand-in of a symmetric task keeps no process
     *     numbers, and takes a second call for a new caller's.
     * @param input the caller's input
     * @throws IllegalArgumentException if the number is negative
     */
    public void set(int process, I input) {
        Set<Integer> numbers = task.isSymmetric() && task.needsTesting()
                ? Calls.union(SymmetryClaim.below(Math.min(capacity, Explorer.MAX_PROCESSES)), Set.of(process))
                : Set.of();
        calls.apply(
                new Begin<>(task, capacity, numbers, who(process), Objects.requireNonNull(input, "the input is null")));
    }

    /**
     * Ends a call, in one step.
     *
     * @param process the caller's number
     * @param input what it passed to {@link #set}; by this a stand-in that keeps no process numbers knows the call
     * @return an allowed output
     * @throws IllegalArgumentException if the number is negative
     */
    public O get(int process, I input) {
        return calls.apply(new End<>(task, who(process), Objects.requireNonNull(input, "the input is null")));
    }

    private int who(int process) {
        if (process < 0) {
            throw new IllegalArgumentException("a process number cannot be negative, but is " + process);
        }
        return task.isSymmetric() ? Calls.ANYONE : process;
    }

    /** A claim of symmetry is tested on {@code numbers}: the caller's own, and the low ones that any caller may have. */
    private record Begin<I, O>(Task<I, O> task, int capacity, Set<Integer> numbers, int process, I input)
            implements AtomicObject.Action<Calls<I, O>, String> {
        @Override
        public List<Effect<Calls<I, O>, String>> effects(Calls<I, O> calls) {
            if (process != Calls.ANYONE && calls.by(process).isPresent()) {
                throw new IllegalStateException("p" + process + " calls the one-shot task " + task + " twice");
            }
            if (calls.inputs().size() == capacity) {
                throw new IllegalStateException("the stand-in for " + task + " has more callers than " + capacity);
            }
            Calls<I, O> next = calls.begun(process, input).withNumbers(numbers);
            if (task.needsTesting()) {
                WellFormedness.afterBeginning(task, next.inputs(), next.outputs(), next.numberOf(process, input));
            }
            return List.of(new Effect<>(next, Caller.DONE));
        }

        @Override
        public String toString() {
            return "set(" + input + ")";
        }
    }

    private record End<I, O>(Task<I, O> task, int process, I input) implements AtomicObject.Action<Calls<I, O>, O> {
        @Override
        public List<Effect<Calls<I, O>, O>> effects(Calls<I, O> calls) {
            if (!calls.isPending(process, input)) {
                throw new IllegalStateException("get on the task " + task + " without a pending set(" + input + ")");
            }
            List<Effect<Calls<I, O>, O>> effects = new ArrayList<>();
            for (O output : task.candidates(calls.inputs())) {
                Calls<I, O> next = calls.returned(process, input, output);
                if (next.allowedBy(task)) {
                    effects.add(new Effect<>(next, output));
                }
            }
            if (effects.isEmpty()) {
                throw new IllegalStateException("the task " + task + " allows no output after " + calls);
            }
            return effects;
        }

        @Override
        public String toString() {
            return "get()";
        }
    }
}
