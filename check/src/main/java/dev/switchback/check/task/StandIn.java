package dev.switchback.check.task;

import dev.switchback.check.AtomicObject;
import dev.switchback.check.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A task as a sequential object with two atomic operations (Casta&ntilde;eda, Hurault, Qu&eacute;innec and Roy). {@link
 * #set} records that a process has begun, and {@link #get} gives it any output that the task then allows; the explorer
 * tries each. An algorithm that holds on stand-ins therefore holds on every implementation of the task.
 *
 * <pre>{@code
 * Task<Object, Direction> splitter = Tasks.splitter(STOP, RIGHT, DOWN);
 * Supplier<Renaming> factory = () -> new Renaming(3, () -> {
 *     StandIn<Object, Direction> standIn = splitter.standIn();
 *     return id -> standIn.call(id, "enter");
 * });
 * }</pre>
 *
 * <p>It works only inside a scenario. Under TSO both operations are full fences, so there it stands only for an
 * implementation that fences before its first read and after its last write.
 *
 * @param <I> the inputs
 * @param <O> the outputs
 */
public final class StandIn<I, O> {
    private final Task<I, O> task;
    private final AtomicObject<Calls<I, O>> calls;

    StandIn(Task<I, O> task) {
        this.task = task;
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
     * @param process the caller's number, which calls at most once
     * @param input the caller's input
     * @throws IllegalStateException if the process has called before; not noticed for a symmetric task, whose stand-in
     *     keeps no process numbers
     */
    public void set(int process, I input) {
        if (!calls.apply(new Begin<I, O>(who(process), Objects.requireNonNull(input, "the input is null")))) {
            throw new IllegalStateException("p" + process + " calls the one-shot task " + task + " twice");
        }
    }

    /**
     * Ends a call, in one step.
     *
     * @param process the caller's number
     * @param input what it passed to {@link #set}; by this a stand-in that keeps no process numbers knows the call
     * @return an allowed output
     * @throws IllegalStateException if no such call is pending, or the task allows it no output
     */
    @SuppressWarnings("unchecked") // all other responses are outputs
    public O get(int process, I input) {
        Object response =
                calls.apply(new End<>(task, who(process), Objects.requireNonNull(input, "the input is null")));
        if (response instanceof Refusal refusal) {
            throw new IllegalStateException(refusal.reason());
        }
        return (O) response;
    }

    private int who(int process) {
        if (process < 0) {
            throw new IllegalArgumentException("a process number cannot be negative, but is " + process);
        }
        return task.isSymmetric() ? Calls.ANYONE : process;
    }

    /** An action runs in the explorer, so it hands a misuse back for the calling process to throw. */
    private record Refusal(String reason) {}

    private record Begin<I, O>(int process, I input) implements AtomicObject.Action<Calls<I, O>, Boolean> {
        @Override
        public List<Effect<Calls<I, O>, Boolean>> effects(Calls<I, O> calls) {
            boolean first = process == Calls.ANYONE || calls.by(process).isEmpty();
            return List.of(new Effect<>(first ? calls.begun(process, input) : calls, first));
        }

        @Override
        public String toString() {
            return "set(" + input + ")";
        }
    }

    private record End<I, O>(Task<I, O> task, int process, I input)
            implements AtomicObject.Action<Calls<I, O>, Object> {
        @Override
        public List<Effect<Calls<I, O>, Object>> effects(Calls<I, O> calls) {
            if (!calls.isPending(process, input)) {
                return refuse(calls, "get on the task " + task + " without a pending set(" + input + ")");
            }
            List<Effect<Calls<I, O>, Object>> effects = new ArrayList<>();
            for (O output : task.candidates(calls.inputs())) {
                Calls<I, O> next = calls.returned(process, input, output);
                if (next.allowedBy(task)) {
                    effects.add(new Effect<>(next, output));
                }
            }
            return effects.isEmpty() ? refuse(calls, "the task " + task + " allows no output after " + calls) : effects;
        }

        private List<Effect<Calls<I, O>, Object>> refuse(Calls<I, O> calls, String reason) {
            return List.of(new Effect<>(calls, new Refusal(reason)));
        }

        @Override
        public String toString() {
            return "get()";
        }
    }
}
