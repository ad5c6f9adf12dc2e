package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** Random programs give the same answers as the plain sequential object. */
@Tag("eager")
class SequentialPropertiesTest {
    enum Action {
        PUT,
        REMOVE,
        MERGE,
        REMOVE_FIRST_OR_THROW,
        PUT_THEN_THROW,
        PUT_THEN_ERROR,
        FLOOR
    }

    /** {@code busy} replicas are held by other threads during the step, which forces it onto the next one. */
    record Step(Action action, int key, int busy) implements Function<TreeMap<Integer, Integer>, Object> {
        @Override
        public Object apply(TreeMap<Integer, Integer> map) {
            return switch (action) {
                case PUT -> map.put(key, map.size());
                case REMOVE -> map.remove(key);
                case MERGE -> map.merge(key, 1, Integer::sum);
                case REMOVE_FIRST_OR_THROW -> map.remove(map.firstKey());
                case PUT_THEN_THROW -> throw new IllegalArgumentException("was " + map.put(key, -1));
                case PUT_THEN_ERROR -> throw new LinkageError("was " + map.put(key, -2));
                case FLOOR -> map.floorKey(key);
            };
        }
    }

    @Provide
    Arbitrary<List<Step>> programs() {
        return Combinators.combine(
                        Arbitraries.of(Action.class),
                        Arbitraries.integers().between(0, 7),
                        Arbitraries.of(0, 0, 0, 0, 0, 1, 2))
                .as(Step::new)
                .list()
                .ofMaxSize(80);
    }

    private static String outcome(Callable<Object> call) {
        try {
            return String.valueOf(call.call());
        } catch (Exception | LinkageError failure) {
            return failure.toString();
        }
    }

    private static String whileBusy(Replicated<?> object, int busy, Callable<Object> call) {
        return busy == 0
                ? outcome(call)
                : object.read(held -> Threads.elsewhere(() -> whileBusy(object, busy - 1, call)));
    }

    @Property(tries = 150, seed = "20120625")
    void replicatedMapBehavesLikeAPlainOne(
            @ForAll("programs") List<Step> program,
            @ForAll Setup setup,
            @ForAll @IntRange(min = 1, max = 20) int limit) {
        TreeMap<Integer, Integer> plain = new TreeMap<>();
        Replicated<TreeMap<Integer, Integer>> map =
                Replicated.of(plain, TreeMap::new, setup.options().withLogLimit(limit));
        for (Step step : program) {
            TreeMap<Integer, Integer> target = step.action() == Action.PUT_THEN_ERROR ? new TreeMap<>(plain) : plain;
            assertThat(whileBusy(
                            map, step.busy(), () -> step.action() == Action.FLOOR ? map.read(step) : map.apply(step)))
                    .isEqualTo(outcome(() -> step.apply(target)));
        }
        for (int busy = 0; busy < 3; busy++) {
            assertThat(whileBusy(map, busy, () -> map.read(TreeMap::toString))).isEqualTo(plain.toString());
        }
    }

    @Property(tries = 150, seed = "20120626")
    void atomBehavesLikeAVariable(@ForAll("programs") List<Step> program, @ForAll Setup setup) {
        List<TreeMap<Integer, Integer>> plain = new ArrayList<>(List.of(new TreeMap<>()));
        Atom<TreeMap<Integer, Integer>> atom = Atom.of(new TreeMap<>(), setup.options());
        for (Step step : program) {
            Function<TreeMap<Integer, Integer>, Update<TreeMap<Integer, Integer>, Object>> operation = map -> {
                TreeMap<Integer, Integer> next = new TreeMap<>(map);
                return new Update<>(next, step.apply(next));
            };
            Callable<String> call = () -> outcome(() -> atom.modify(operation));
            assertThat(step.busy() == 0 ? outcome(call::call) : Threads.elsewhere(call))
                    .isEqualTo(outcome(() -> {
                        Update<TreeMap<Integer, Integer>, Object> update = operation.apply(plain.get(0));
                        plain.set(0, update.state());
                        return update.result();
                    }));
            assertThat(atom.get()).isEqualTo(plain.get(0));
        }
    }

    @Property(tries = 20, seed = "20120627")
    void historyBehavesLikeAnOrderedSet(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20_000) int range) {
        Set<Integer> plain = new LinkedHashSet<>();
        History<Integer> history = History.empty();
        for (int request : new Random(seed).ints(range, 0, range).toArray()) {
            assertThat(history.contains(request)).isEqualTo(!plain.add(request));
            history = history.plus(request);
        }
        assertThat(history.toList()).isEqualTo(List.copyOf(plain));
        assertThat(history).isEqualTo(History.of(List.copyOf(plain))).hasSameHashCodeAs(List.copyOf(plain));
    }
}
