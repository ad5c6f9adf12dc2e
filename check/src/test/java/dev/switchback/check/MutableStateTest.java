package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All schedules share the states of specifications, monitors and atomic objects, so a change in place spoils the verdict. */
class MutableStateTest {
    private record Change<S>(String name, Supplier<S> initial, Consumer<S> inPlace) {
        <R> Effect<S, R> apply(S state, R response) {
            inPlace.accept(state);
            return new Effect<>(state, response);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final class Ring {
        @SuppressWarnings("unused")
        final Ring next = this;

        @SuppressWarnings("unused")
        int count;
    }

    private record Watching<S>(S state, Change<S> change) implements Monitor {
        @Override
        public Monitor invoked(int process, Object request) {
            return this;
        }

        @Override
        public Monitor returned(int process, Object response) {
            change.inPlace().accept(state);
            return this;
        }

        @Override
        public String violation() {
            return null;
        }
    }

    static List<Change<?>> changes() {
        return List.of(
                new Change<>("an array", () -> new int[1], array -> array[0]++),
                new Change<>("a list", ArrayList<Integer>::new, list -> list.add(0)),
                new Change<>("a deque", ArrayDeque<Integer>::new, deque -> deque.add(1)),
                new Change<>("a priority queue", PriorityQueue<Integer>::new, queue -> queue.add(1)),
                new Change<>("an atomic number", AtomicInteger::new, AtomicInteger::incrementAndGet),
                new Change<>("an atomic flag", AtomicBoolean::new, flag -> flag.set(true)),
                new Change<>("a text", StringBuilder::new, text -> text.append('a')),
                new Change<>("a class without a hash, on a cycle", Ring::new, ring -> ring.count++),
                new Change<>("an array in a map", () -> Map.of(0, new int[1]), map -> map.get(0)[0]++));
    }

    private static Scenario<Shared> tickets() {
        return Shared.scenario(3, (shared, caller) -> caller.call("next", () -> Shared.X.getAndAdd(shared, 1)));
    }

    @ParameterizedTest
    @MethodSource("changes")
    <S> void aChangeInPlaceIsInconclusive(Change<S> change) {
        Supplier<S> initial = change.initial();
        S ofTheObject = initial.get();
        AtomicObject.Action<S, Integer> action = state -> List.of(change.apply(state, 0));
        for (Scenario<?> scenario : List.of(
                tickets().monitor(new Watching<>(initial.get(), change)),
                tickets().linearizable(initial.get(), (S state, String request) -> change.apply(state, 0)),
                tickets()
                        .linearizableToAny(initial.get(), (S state, String request) -> List.of(change.apply(state, 0))),
                Scenario.of(
                        "atomic",
                        1,
                        () -> new AtomicObject<>("object", ofTheObject),
                        (object, caller) -> object.apply(action)))) {
            Result result = Explorer.create().verify(scenario);
            assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(result.message()).contains("changed its state in place").doesNotContain("CheckSession");
        }
    }

    @Test
    void aMutableTypeThatIsCopiedIsFine() {
        tickets()
                .linearizable(
                        new int[1], (int[] count, String request) -> new Effect<>(new int[] {count[0] + 1}, count[0]))
                .check();
    }

    @Test
    void aRecordMayLeaveAComponentOutOfItsHash() {
        record Count(int value, List<Integer> log) {
            Effect<Count, Integer> increment(String request) {
                log.add(value);
                return new Effect<>(new Count(value + 1, log), value);
            }

            @Override
            public boolean equals(Object other) {
                return other instanceof Count that && value == that.value;
            }

            @Override
            public int hashCode() {
                return value;
            }
        }
        tickets()
                .<Count, String>linearizable(new Count(0, new ArrayList<>()), Count::increment)
                .check();
    }

    @Test
    void aValueMayFillACache() {
        class Count {
            final int value;
            Count next;

            Count(int value) {
                this.value = value;
            }

            Effect<Count, Integer> increment(String request) {
                next = next == null ? new Count(value + 1) : next;
                return new Effect<>(next, value);
            }

            @Override
            public boolean equals(Object other) {
                return other instanceof Count that && value == that.value;
            }

            @Override
            public int hashCode() {
                return value;
            }
        }
        tickets().<Count, String>linearizable(new Count(0), Count::increment).check();
    }
}
