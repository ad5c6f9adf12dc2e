package dev.switchback.check.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a task's stand-in: the calls begun so far, each with its output once it has one. Their order is forgotten. So are
 * the callers' numbers where {@link #ANYONE} stands for them, and states that differ only in who is who are then equal.
 *
 * @param counts how many calls there are of each kind
 * @param numbers those on which a claim of symmetry is tested; each anonymous caller has one of them
 */
record Calls<I, O>(Map<TaskCall<I, O>, Integer> counts, Set<Integer> numbers) {
    static final int ANYONE = -1;

    /** One call, which is pending while it has no output. */
    record TaskCall<I, O>(int process, I input, @Nullable O output) {
        /** A map adds up its keys' hashes. Were they linear, all ways of dealing out the same outputs would collide. */
        @Override
        public int hashCode() {
            int mixed = Objects.hash(process, input, output) * 0x9E3779B9;
            return (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof TaskCall<?, ?> call
                    && process == call.process
                    && input.equals(call.input)
                    && Objects.equals(output, call.output);
        }

        @Override
        public String toString() {
            return (process == ANYONE ? "" : "p" + process + " ") + input + " -> " + (output == null ? "?" : output);
        }
    }

    static <I, O> Calls<I, O> none() {
        return new Calls<>(Map.of(), Set.of());
    }

    Calls<I, O> begun(int process, I input) {
        Map<TaskCall<I, O>, Integer> next = new HashMap<>(counts);
        next.merge(new TaskCall<>(process, input, null), 1, Integer::sum);
        return new Calls<>(Map.copyOf(next), numbers);
    }

    Calls<I, O> withNumbers(Set<Integer> more) {
        return new Calls<>(counts, union(numbers, more));
    }

    static Set<Integer> union(Set<Integer> some, Set<Integer> others) {
        return Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** Ends a call that {@link #isPending}. */
    Calls<I, O> returned(int process, I input, O output) {
        Map<TaskCall<I, O>, Integer> next = new HashMap<>(counts);
        next.computeIfPresent(new TaskCall<>(process, input, null), (call, count) -> count == 1 ? null : count - 1);
        next.merge(new TaskCall<>(process, input, output), 1, Integer::sum);
        return new Calls<>(Map.copyOf(next), numbers);
    }

    boolean isPending(int process, I input) {
        return counts.containsKey(new TaskCall<I, O>(process, input, null));
    }

    Optional<TaskCall<I, O>> by(int process) {
        return counts.keySet().stream()
                .filter(call -> call.process() == process)
                .findAny();
    }

    Map<Integer, I> inputs() {
        Map<Integer, I> inputs = new TreeMap<>();
        numbered().forEach((process, call) -> inputs.put(process, call.input()));
        return inputs;
    }

    Map<Integer, O> outputs() {
        Map<Integer, O> outputs = new TreeMap<>();
        numbered().forEach((process, call) -> {
            if (call.output() != null) {
                outputs.put(process, call.output());
            }
        });
        return outputs;
    }

    /** The number that {@link #inputs} gives to a call that {@link #isPending}. */
    int numberOf(int process, I input) {
        TaskCall<I, O> pending = new TaskCall<>(process, input, null);
        return numbered().entrySet().stream()
                .filter(call -> call.getValue().equals(pending))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Lists the calls of one moment, for a message. */
    static <I, O> String describe(Map<Integer, I> inputs, Map<Integer, O> outputs) {
        List<TaskCall<I, O>> calls = new ArrayList<>();
        inputs.forEach((process, input) -> calls.add(new TaskCall<>(process, input, outputs.get(process))));
        return calls.toString();
    }

    /** Applies the rule. A user's is tested here for being well formed, and for symmetry if callers are anonymous. */
    boolean allowedBy(Task<I, O> task) {
        Map<Integer, I> inputs = inputs();
        Map<Integer, O> outputs = outputs();
        boolean allowed = task.allows(inputs, outputs);
        if (task.needsTesting()) {
            if (task.isSymmetric()) {
                SymmetryClaim.test(task, inputs, outputs, numbers);
            }
            if (allowed) {
                WellFormedness.around(task, inputs, outputs);
            } else {
                WellFormedness.afterForbidden(task, inputs, outputs);
            }
        }
        return allowed;
    }

    /** Anonymous callers get the numbers from 0 up, in the order of their text: the map's differs from one JVM to the next. */
    private Map<Integer, TaskCall<I, O>> numbered() {
        Map<Integer, TaskCall<I, O>> calls = new HashMap<>();
        counts.entrySet().stream()
                .sorted(Comparator.comparing(Object::toString))
                .forEach(kind -> {
                    TaskCall<I, O> call = kind.getKey();
                    for (int i = 0; i < kind.getValue(); i++) {
                        calls.put(call.process() == ANYONE ? calls.size() : call.process(), call);
                    }
                });
        return calls;
    }

    @Override
    public String toString() {
        List<String> calls = new ArrayList<>();
        numbered().values().forEach(call -> calls.add(call.toString()));
        calls.sort(null);
        return calls.toString();
    }
}
