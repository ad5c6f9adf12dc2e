package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReductionTest {
    private static final Explorer EXPLORER = Explorer.create();

    private static Scenario<Shared> splitter(int processes) {
        return Shared.scenario(processes, (shared, caller) -> caller.call("enter", () -> shared.split(caller.id())))
                .countingOutcomes();
    }

    /** The counts are those of Hurault and Quéinnec. */
    @ParameterizedTest
    @CsvSource({"2,13", "3,52", "4,187", "5,646", "6,2185", "7,7288", "8,24055"})
    void theSplitterHasItsPublishedNumberOfOutcomes(int processes, int outcomes) {
        Result result = splitter(processes).check();
        assertThat(result.reductions()).containsExactly(Reduction.values());
        assertThat(result.outcomes().orElseThrow()).hasSize(outcomes).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource
    void eachReductionSavesStatesAndCanBeSwitchedOff(Reduction reduction) {
        Explorer none = EXPLORER.without(Reduction.values());
        Explorer only = EXPLORER;
        for (Reduction other : Reduction.values()) {
            only = other == reduction ? only : only.without(other);
        }
        Result plain = none.verify(splitter(4));
        Result reduced = only.verify(splitter(4));
        assertThat(plain.reductions()).isEmpty();
        assertThat(reduced.reductions()).containsExactly(reduction);
        assertThat(reduced.states()).isLessThan(plain.states());
        assertThat(reduced.outcomes()).isEqualTo(plain.outcomes());
    }

    @Test
    void symmetryIsNotUsedWhenIdsAreOrdered() {
        assertAsymmetric((shared, caller) ->
                caller.call("op", () -> X.getAndSet(shared, caller.id() + 1) > caller.id()));
    }

    @Test
    void symmetryIsNotUsedWhenAnIdCanBeReadBeforeItIsWritten() {
        assertAsymmetric((shared, caller) -> caller.call("op", () -> X.getAndSet(shared, caller.id()) == caller.id()));
    }

    @Test
    void symmetryIsNotUsedWhenOneProcessDiffersOnARarePath() {
        assertAsymmetric((shared, caller) ->
                caller.call("op", () -> shared.split(caller.id()).equals("down") && caller.id() == 2));
    }

    private static void assertAsymmetric(Script<Shared> script) {
        assertThat(Shared.scenario(3, script).check().reductions())
                .containsExactly(Reduction.MERGING, Reduction.PARTIAL_ORDER);
    }

    private record LastMayNotStop(boolean stopped) implements Monitor {
        @Override
        public Monitor invoked(int process, Object request) {
            return this;
        }

        @Override
        public Monitor returned(int process, Object response) {
            return new LastMayNotStop(process == 2 && response.equals("stop"));
        }

        @Override
        public String violation() {
            return stopped ? "p2 stops." : null;
        }
    }

    @Test
    void symmetryIsNotUsedUnlessEveryMonitorDeclaresIt() {
        Result result = EXPLORER.verify(splitter(3).monitor(new LastMayNotStop(false)));
        assertThat(result.message()).isEqualTo("p2 stops.");
        assertThat(result.story().orElseThrow().schedule()).isEqualTo("2 2 2 2");
    }

    @Test
    void aPathThatNoScheduleTakesMayThrow() {
        Shared.scenario(2, (shared, caller) -> {
                    X.setVolatile(shared, 1);
                    assertThat(X.getVolatile(shared)).isEqualTo(1);
                })
                .check();
    }

    @Test
    void aForgetfulProcessIsRunLessOftenWithTheSameOutcomes() {
        AtomicInteger runs = new AtomicInteger();
        Scenario<Shared> counter = Shared.scenario(2, (shared, caller) -> {
                    runs.incrementAndGet();
                    for (int i = 0; i < 3; i++) {
                        caller.call("next", shared::casIncrement);
                    }
                })
                .countingOutcomes();
        Result remembering = counter.check();
        int rememberingRuns = runs.getAndSet(0);
        assertThat(counter.forgetful().check().outcomes()).isEqualTo(remembering.outcomes());
        assertThat(runs).hasValueLessThan(rememberingRuns);
    }

    @Test
    void aFaultBehindAnEdgeThatNoRandomWalkFindsIsFound() {
        int rounds = 9;
        Scenario<Shared> lockstep = Shared.scenario(3, (shared, caller) -> {
            if (caller.id() == 2) {
                assertThat(Shared.Y.getVolatile(shared) == 0 || Shared.Z.getVolatile(shared) == 1)
                        .isTrue();
                return;
            }
            for (int round = 0; round < rounds; round++) {
                if (X.getAndAdd(shared, 1) != 2 * round + caller.id()) {
                    return;
                }
            }
            Shared.Y.setVolatile(shared, 1);
            Shared.Z.setVolatile(shared, 1);
        });
        assertThat(EXPLORER.verify(lockstep).message()).startsWith("p2 throws");
    }

    @Test
    void aSearchOfManyPassesAgreesWithTheUnreducedOne() {
        Scenario<Shared> counter = Shared.scenario(3, (shared, caller) -> {
                    for (int i = caller.id() / 2; i < 2; i++) {
                        caller.call("next", shared::casIncrement);
                    }
                })
                .countingOutcomes();
        CostReport reduced = EXPLORER.cost(counter);
        CostReport plain = EXPLORER.without(Reduction.values()).cost(counter);
        assertThat(reduced.worstCase()).isEqualTo(plain.worstCase()).isNotEmpty();
        assertThat(reduced.result().orElseThrow().outcomes())
                .isEqualTo(plain.result().orElseThrow().outcomes());
    }

    @Test
    void aProcessThatSpinsByItselfDoesNotHideTheOthers() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            while (caller.id() == 0 && X.getVolatile(shared) == 0) {
                Thread.onSpinWait();
            }
            Shared.Y.setVolatile(shared, 1);
        });
        Story story = EXPLORER.verify(scenario).story().orElseThrow();
        assertThat(story.conclusion()).endsWith("(still waiting: p0).");
    }

    /** Takes one or two, if there are that many. */
    private record Take() implements AtomicObject.Action<Integer, Integer> {
        @Override
        public List<Effect<Integer, Integer>> effects(Integer left) {
            return List.of(new Effect<>(left - 1, 1), new Effect<>(left - 2, 2)).subList(0, Math.min(2, left));
        }
    }

    private static Scenario<AtomicObject<Integer>> taking(int stock) {
        return Scenario.of(
                "take",
                2,
                () -> new AtomicObject<>("stock", stock),
                (object, caller) -> caller.call("take", () -> object.apply(new Take())));
    }

    @Test
    void everyEffectOfAnAtomicObjectIsExplored() {
        assertThat(taking(3).countingOutcomes().check().outcomes().orElseThrow())
                .filteredOn(outcome -> !outcome.contains(List.of()))
                .map(Object::toString)
                .containsExactlyInAnyOrder("[[1], [1]]", "[[1], [2]]", "[[2], [1]]");
    }

    @Test
    void anActionWithNoEffectWaits() {
        Result result = EXPLORER.verify(taking(2));
        assertThat(result.message()).startsWith("Deadlock");
        assertThat(result.story().orElseThrow().schedule()).matches("[01]/1");
    }

    @Test
    void outsideASearchAnAtomicObjectHasTheFirstEffect() {
        AtomicObject<Integer> object = new AtomicObject<>("stock", 1);
        assertThat(object.apply(new Take())).isEqualTo(1);
        assertThatIllegalStateException().isThrownBy(() -> object.apply(new Take()));
    }
}
