package dev.switchback.check.task;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The common tasks. All list their outputs, and all but the immediate snapshot are symmetric. Those whose inputs are
 * {@code Object}s ignore them.
 */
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
        return Task.of("splitter", rule)
                .withOutputs(inputs -> directions)
                .symmetric()
                .supplied();
    }

    /**
     * Adaptive renaming as Moir and Anderson solve it: k processes get distinct names from 0 to k(k+1)/2 - 1.
     *
     * @return the task
     */
    public static Task<Object, Integer> renaming() {
        return renaming(begun -> begun * (begun + 1) / 2).supplied();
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
                .symmetric()
                .supplied();
    }

    /**
     * One-shot test-and-set. At most one process gets true, and not all that have begun get false. This is weaker than
     * the linearizable object: it lets the winner begin after a loser has returned, if a third process was under way.
     *
     * @return the task
     */
    public static Task<Object, Boolean> testAndSet() {
        Task.Rule<Object, Boolean> rule =
                (inputs, outputs) -> count(outputs, true) + count(outputs, false) == outputs.size()
                        && count(outputs, true) <= 1
                        && notAll(inputs, outputs, false);
        return Task.of("test-and-set", rule)
                .withOutputs(inputs -> List.of(true, false))
                .symmetric()
                .supplied();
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
        return Task.of("consensus", rule).withOutputs(Map::values).symmetric().supplied();
    }

    /**
     * Adopt-commit. Each process commits a value, or aborts with one that it is to adopt. Every value is the input of a
     * process that has begun. If one commits, all outputs have its value. While all inputs are equal, all commit.
     *
     * @param <V> the values
     * @return the task
     */
    public static <V> Task<V, Outcome<V, V>> adoptCommit() {
        Task.Rule<V, Outcome<V, V>> rule = (inputs, outputs) -> {
            List<V> values = outputs.values().stream().map(Tasks::valueOf).toList();
            long commits =
                    outputs.values().stream().filter(Commit.class::isInstance).count();
            return inputs.values().containsAll(values)
                    && (commits == 0 || !differ(values))
                    && (commits == outputs.size() || differ(inputs.values()));
        };
        return Task.of("adopt-commit", rule)
                .withOutputs(inputs -> inputs.values().stream()
                        .flatMap(value -> Stream.<Outcome<V, V>>of(new Commit<>(value), new Abort<>(value)))
                        .toList())
                .symmetric()
                .supplied();
    }

    /**
     * Conflict detection. Of two processes with different inputs, at least one gets true. While all inputs are equal,
     * all get false.
     *
     * @param <V> the values
     * @return the task
     */
    public static <V> Task<V, Boolean> conflictDetection() {
        Task.Rule<V, Boolean> rule = (inputs, outputs) -> {
            Map<Integer, V> unwarned = new TreeMap<>(inputs);
            unwarned.keySet().removeIf(process -> outputs.getOrDefault(process, true));
            return !differ(unwarned.values()) && (!outputs.containsValue(true) || differ(inputs.values()));
        };
        return Task.of("conflict detection", rule)
                .withOutputs(inputs -> List.of(true, false))
                .symmetric()
                .supplied();
    }

    /**
     * Immediate snapshot. Each process gets a view: the inputs of some that have begun, by process number, its own among
     * them. Of two views one contains the other, and a view contains the view of every process in it.
     *
     * @param <V> the values
     * @return the task; it is not symmetric, since its outputs name processes
     */
    public static <V> Task<V, Map<Integer, V>> immediateSnapshot() {
        return Task.<V, Map<Integer, V>>of("immediate snapshot", Tasks::areImmediate)
                .withOutputs(Tasks::views)
                .supplied();
    }

    private static <V> boolean areImmediate(Map<Integer, V> inputs, Map<Integer, Map<Integer, V>> views) {
        for (Map.Entry<Integer, Map<Integer, V>> own : views.entrySet()) {
            Set<Integer> seen = own.getValue().keySet();
            if (!seen.contains(own.getKey())
                    || !inputs.entrySet().containsAll(own.getValue().entrySet())) {
                return false;
            }
            for (Map<Integer, V> other : views.values()) {
                boolean mustContainOwn = other.containsKey(own.getKey()) || !seen.containsAll(other.keySet());
                if (mustContainOwn && !other.keySet().containsAll(seen)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Every part of the inputs. */
    private static <V> List<Map<Integer, V>> views(Map<Integer, V> inputs) {
        List<Map<Integer, V>> views = new ArrayList<>(List.of(Map.of()));
        new TreeMap<>(inputs).forEach((process, input) -> {
            for (Map<Integer, V> smaller : List.copyOf(views)) {
                Map<Integer, V> view = new TreeMap<>(smaller);
                view.put(process, input);
                views.add(Collections.unmodifiableMap(view));
            }
        });
        return views;
    }

    private static <V> V valueOf(Outcome<V, V> outcome) {
        return outcome instanceof Commit<V, V> commit ? commit.response() : ((Abort<V, V>) outcome).value();
    }

    private static boolean differ(Collection<?> values) {
        return new HashSet<>(values).size() > 1;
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
