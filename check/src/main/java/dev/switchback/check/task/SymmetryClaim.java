package dev.switchback.check.task;

import dev.switchback.check.engine.limit.Inconclusive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests a task's claim of symmetry on one moment, by dealing the calls out to other process numbers. */
final class SymmetryClaim<I, O> {
    /** Up to so many processes every renumbering is tried. Beyond, each swap of two is. */
    private static final int EXHAUSTIVE_UP_TO = 7;

    private final Task<I, O> task;
    private final Map<Integer, I> inputs;
    private final Map<Integer, O> outputs;
    private final boolean allowed;
    private final Set<O> listed;

    private final List<Integer> numbers;

    /** The call at each of those numbers, without the number; null if there is none. */
    private final List<Calls.@Nullable TaskCall<I, O>> dealt = new ArrayList<>();

    private SymmetryClaim(Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs, Set<Integer> others) {
        this.task = task;
        this.inputs = inputs;
        this.outputs = outputs;
        allowed = task.allows(inputs, outputs);
        listed = listed(inputs);
        numbers = Stream.concat(inputs.keySet().stream(), others.stream())
                .distinct()
                .sorted()
                .toList();
        for (int process : numbers) {
            I input = inputs.get(process);
            dealt.add(input == null ? null : new Calls.TaskCall<>(Calls.ANYONE, input, outputs.get(process)));
        }
    }

    /** The numbers from 0 up to a bound, without the bound. */
    static Set<Integer> below(int bound) {
        return IntStream.range(0, bound).boxed().collect(Collectors.toUnmodifiableSet());
    }

    /** Throws if a renumbering among the callers' numbers and these changes the rule's answer or the list of outputs. */
    static <I, O> void test(Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs, Set<Integer> others) {
        SymmetryClaim<I, O> claim = new SymmetryClaim<>(task, inputs, outputs, others);
        if (claim.numbers.size() <= EXHAUSTIVE_UP_TO) {
            claim.permuteFrom(0);
        } else {
            claim.swapPairs();
        }
    }

    private void permuteFrom(int place) {
        if (place == dealt.size()) {
            compare();
            return;
        }
        Set<Calls.@Nullable TaskCall<I, O>> tried = new HashSet<>();
        for (int other = place; other < dealt.size(); other++) {
            if (tried.add(dealt.get(other))) {
                Collections.swap(dealt, place, other);
                permuteFrom(place + 1);
                Collections.swap(dealt, place, other);
            }
        }
    }

    private void swapPairs() {
        for (int one = 0; one < dealt.size(); one++) {
            for (int other = 0; other < one; other++) {
                if (!Objects.equals(dealt.get(one), dealt.get(other))) {
                    Collections.swap(dealt, one, other);
                    compare();
                    Collections.swap(dealt, one, other);
                }
            }
        }
    }

    private void compare() {
        Map<Integer, I> otherInputs = new TreeMap<>();
        Map<Integer, O> otherOutputs = new TreeMap<>();
        for (int place = 0; place < dealt.size(); place++) {
            int process = numbers.get(place);
            Calls.TaskCall<I, O> call = dealt.get(place);
            if (call != null) {
                otherInputs.put(process, call.input());
                if (call.output() != null) {
                    otherOutputs.put(process, call.output());
                }
            }
        }
        boolean judgedAlike = task.allows(otherInputs, otherOutputs) == allowed;
        if (!judgedAlike || !listed(otherInputs).equals(listed)) {
            throw new Inconclusive("The task " + task + " is declared symmetric, but its "
                    + (judgedAlike ? "list of outputs" : "rule") + " tells " + Calls.describe(inputs, outputs)
                    + " from " + Calls.describe(otherInputs, otherOutputs) + ". Leave out symmetric().");
        }
    }

    private Set<O> listed(Map<Integer, I> begun) {
        return task.listsOutputs() ? Set.copyOf(task.candidates(begun)) : Set.of();
    }
}
