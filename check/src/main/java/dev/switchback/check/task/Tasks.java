package dev.switchback.check.task;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The common tasks. All are symmetric and list their outputs. Those whose inputs are {@code Object}s ignore them. */
public final class Tasks {
    private Tasks() {}

    /**
     * The splitter. Of k processes that have begun, at most one stops, at most k - 1 go right and at most k - 1 down.
     *
     * @param <O> the implementation's type for a direction
     * @param stop its value for "stop"
     * @param right its value for "right"
     * @param down its value for "down"
     * @return the task
     * @throws IllegalArgumentException if two of the values are equal
     */
    public static <O> Task<Object, O> splitter(O stop, O right, O down) {
        List<O> directions = List.of(stop, right, down);
        if (!distinct(directions)) {
            throw new IllegalArgumentException("a splitter needs three different directions, not " + directions);
        }
        Task.Rule<Object, O> rule = (inputs, outputs) -> directions.containsAll(outputs.values())
                && count(outputs, stop) <= 1
                && notAll(inputs, outputs, right)
                && notAll(inputs, outputs, down);
        return Task.of("splitter", rule).withOutputs(inputs -> directions).symmetric();
    }

    /**
     * Adaptive renaming as Moir and Anderson solve it: k processes get distinct names from 0 to k(k+1)/2 - 1.
     *
     * @return the task
     */
    public static Task<Object, Integer> renaming() {
        return renaming(begun -> begun * (begun + 1) / 2);
    }

    /**
     * Renaming: the processes get distinct names from a range that starts at 0.
     *
     * @param names from the number of processes that have begun, the size of the range; it must not shrink
     * @return the task
     */
    public static Task<Object, Integer> renaming(IntUnaryOperator names) {
        Objects.requireNonNull(names, "the number of names is null");
        Task.Rule<Object, Integer> rule = (inputs, outputs) -> distinct(outputs.values())
                && outputs.values().stream().allMatch(name -> name >= 0 && name < names.applyAsInt(inputs.size()));
        return Task.of("renaming", rule)
                .withOutputs(inputs -> IntStream.range(0, names.applyAsInt(inputs.size()))
                        .boxed()
                        .toList())
                .symmetric();
    }

    /**
     * The exchanger. Some processes form pairs, and each of a pair gets the other's input. The rest get nothing.
     *
     * @param <V> the values, which need not be distinct
     * @return the task
     */
    public static <V> Task<V, Optional<V>> exchanger() {
        return Task.<V, Optional<V>>of("exchanger", Tasks::pairsUp)
                .withOutputs(inputs -> Stream.concat(
                                Stream.of(Optional.<V>empty()),
                                inputs.values().stream().map(Optional::of))
                        .toList())
                .symmetric();
    }

    /**
     * One-shot test-and-set. At most one process gets true, and not all that have begun get false. This is weaker than
     * the linearizable object: it lets the winner begin after a loser has returned, if a third process was under way.
     *
     * @return the task
     */
    public static Task<Object, Boolean> testAndSet() {
        Task.Rule<Object, Boolean> rule =
                (inputs, outputs) -> count(outputs, true) <= 1 && notAll(inputs, outputs, false);
        return Task.of("test-and-set", rule)
                .withOutputs(inputs -> List.of(true, false))
                .symmetric();
    }

    /**
     * Consensus. All outputs are equal, and are the input of a process that has begun.
     *
     * @param <V> the values
     * @return the task
     */
    public static <V> Task<V, V> consensus() {
        Task.Rule<V, V> rule = (inputs, outputs) ->
                new HashSet<>(outputs.values()).size() <= 1 && inputs.values().containsAll(outputs.values());
        return Task.of("consensus", rule).withOutputs(Map::values).symmetric();
    }

    /** Every swap that is done needs its mirror image, or else a pending process that can still make one. */
    private static <V> boolean pairsUp(Map<Integer, V> inputs, Map<Integer, Optional<V>> outputs) {
        record Swap<V>(V gave, V got) {}
        List<Swap<V>> unpaired = new ArrayList<>();
        List<V> pending = new ArrayList<>();
        inputs.forEach((process, gave) -> {
            Optional<V> got = outputs.get(process);
            if (got == null) {
                pending.add(gave);
            } else if (got.isPresent() && !unpaired.remove(new Swap<>(got.get(), gave))) {
                unpaired.add(new Swap<>(gave, got.get()));
            }
        });
        for (Swap<V> swap : unpaired) {
            if (!pending.remove(swap.got())) {
                return false;
            }
        }
        return true;
    }

    private static <O> boolean notAll(Map<Integer, ?> inputs, Map<Integer, O> outputs, O output) {
        return inputs.isEmpty() || count(outputs, output) < inputs.size();
    }

    private static <O> int count(Map<Integer, O> outputs, O output) {
        return Collections.frequency(outputs.values(), output);
    }

    private static boolean distinct(Collection<?> values) {
        return new HashSet<>(values).size() == values.size();
    }
}
