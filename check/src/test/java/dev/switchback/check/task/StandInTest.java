package dev.switchback.check.task;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StandInTest {
    /** Each process gets its own number or that of a lower one that has begun. */
    private static final Task<Integer, Integer> DOWNHILL = Task.<Integer, Integer>of(
                    "downhill",
                    (inputs, outputs) -> outputs.entrySet().stream()
                            .allMatch(got -> got.getValue() <= got.getKey() && inputs.containsKey(got.getValue())))
            .withOutputs(inputs -> inputs.keySet());

    static Stream<Arguments> tasks() {
        return Stream.of(
                arguments(Tasks.splitter("stop", "right", "down"), nCopies(3, "enter"), 52),
                arguments(Tasks.renaming(), nCopies(3, "name"), 1 + 3 * 6 + 3 * 30 + 120),
                arguments(Tasks.exchanger(), List.of("a", "b", "c"), 1 + 3 * 3 + 3 * 4 + 4),
                arguments(Tasks.testAndSet(), nCopies(3, "try"), 7 + 3 * 4),
                arguments(Tasks.consensus(), List.of(1, 2, 3), 1 + 3 * 7),
                arguments(DOWNHILL, List.of(0, 0, 0), 2 * 3 * 4));
    }

    @ParameterizedTest
    @MethodSource("tasks")
    <I, O> void aStandInSolvesItsTaskAndGivesEveryAllowedOutcome(Task<I, O> task, List<I> inputs, int outcomes) {
        Result result =
                Explorer.create().verify(task.scenario("stand-in", inputs, () -> task.standIn(3), StandIn::call));
        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.HOLDS);
        assertThat(result.outcomes().orElseThrow()).hasSize(outcomes);
        assertThat(Completeness.of(task, inputs, result).missing()).isEmpty();
    }

    @Test
    void anAlgorithmThatCountsOnMoreThanTheTaskPromisesIsCaught() {
        Task<Object, String> splitter = Tasks.splitter("stop", "right", "down");
        Result result = Explorer.create()
                .verify(Tasks.testAndSet()
                        .scenario(
                                "whoever stops wins",
                                nCopies(2, "try"),
                                () -> splitter.standIn(2),
                                (standIn, id, input) -> standIn.call(id, input).equals("stop")));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains("[p0 try -> false, p1 try -> false]");
    }

    @Test
    void misuseEndsTheSearchAndIsNamed() {
        assertThat(failure(DOWNHILL, standIn -> standIn.get(0, 7))).contains("without a pending set(7)");
        assertThat(failure(DOWNHILL, standIn -> standIn.set(-1, 7))).contains("negative");
        assertThat(failure(DOWNHILL, standIn -> standIn.set(0, standIn.call(0, 7))))
                .contains("twice");
        assertThat(failure(DOWNHILL, standIn -> List.of(0, 1, 2).forEach(id -> standIn.set(id, 7))))
                .contains("more callers than 2");
        assertThat(failure(DOWNHILL.withOutputs(inputs -> List.of(9)), standIn -> standIn.call(0, 7)))
                .contains("it allows [p0 7 -> ?], but then no output for p0");
    }

    private static String failure(Task<Integer, Integer> task, Consumer<StandIn<Integer, Integer>> use) {
        Result result = Explorer.create()
                .verify(Scenario.of(
                        "misuse",
                        1,
                        () -> task.standIn(2),
                        (standIn, caller) -> caller.run("use", () -> use.accept(standIn))));
        assertThat(result.verdict()).isNotEqualTo(Verdict.HOLDS);
        return result.message();
    }

    @Test
    void aTaskThatListsNoOutputsHasNoStandIn() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Task.of("bare", (inputs, outputs) -> true).standIn(2))
                .withMessageContaining("withOutputs");
    }

    @Test
    void aRuleThatIsNotWellFormedIsNoticed() {
        Task<Object, Boolean> noLoserFirst = Task.<Object, Boolean>of(
                        "one winner",
                        (inputs, outputs) -> outputs.isEmpty() || Collections.frequency(outputs.values(), true) == 1)
                .withOutputs(inputs -> List.of(true, false));
        Task<Object, Boolean> nobodyLate = Task.<Object, Boolean>of(
                        "nobody late", (inputs, outputs) -> inputs.size() == 1 || !outputs.containsValue(true))
                .withOutputs(inputs -> List.of(true, false));
        for (Task<Object, Boolean> task :
                List.of(noLoserFirst, noLoserFirst.symmetric(), nobodyLate, nobodyLate.symmetric())) {
            assertThat(callersFrom(0, task).message()).startsWith("The task " + task + " is not well formed");
        }
    }

    @Test
    void symmetryIsTestedOnCallersWhoseNumbersExceedTheCapacity() {
        Task<Object, Boolean> onlyTheThird = Task.<Object, Boolean>of(
                        "only p2",
                        (inputs, outputs) ->
                                outputs.entrySet().stream().allMatch(got -> !got.getValue() || got.getKey() == 2))
                .withOutputs(inputs -> List.of(true, false));
        assertThat(callersFrom(1, onlyTheThird).verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(callersFrom(1, onlyTheThird.symmetric()).message())
                .startsWith("The task only p2 is declared symmetric");
    }

    @Test
    void symmetryIsTestedOnLargeNumbersAtNoCost() {
        int large = 2_000_000_000;
        Task<Object, Boolean> anything = Task.<Object, Boolean>of("anything", (inputs, outputs) -> true)
                .withOutputs(inputs -> List.of(true, false));
        assertThat(callersFrom(large, anything.symmetric()).verdict()).isEqualTo(Verdict.HOLDS);
        Task<Object, Boolean> notThatOne = Task.<Object, Boolean>of(
                        "not that one", (inputs, outputs) -> !outputs.getOrDefault(large, false))
                .withOutputs(inputs -> List.of(true, false));
        assertThat(callersFrom(large, notThatOne.symmetric()).message()).contains("is declared symmetric");
    }

    @Test
    void aChoiceOfOutputsInAPreparationIsNoProof() {
        Explorer explorer = Explorer.create();
        assertThat(explorer.verify(secondCallerAvoids(0, 1)).verdict())
                .as("the first caller has no choice")
                .isEqualTo(Verdict.HOLDS);
        Result untried = explorer.verify(secondCallerAvoids(0, 2));
        assertThat(untried.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(untried.message())
                .contains("a preparation calls get()", "at StandInTest.java:", "Only the first was tried");
        assertThat(explorer.verify(secondCallerAvoids(1, 2)).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    private static Scenario<StandIn<Object, Integer>> secondCallerAvoids(int name, int namesForEach) {
        Task<Object, Integer> renaming = Tasks.renaming(callers -> namesForEach * callers);
        return Scenario.of(
                        "second",
                        1,
                        () -> renaming.standIn(2),
                        (names, caller) -> assertThat(names.call(1, "go")).isNotEqualTo(name))
                .prepare(0, names -> names.call(0, "go"));
    }

    @Test
    void theVerdictSaysThatAStandInOrdersMemory() {
        Scenario<?> scenario = DOWNHILL.scenario("fenced", List.of(0, 0), () -> DOWNHILL.standIn(2), StandIn::call);
        assertThat(scenario.check().assumptions()).noneMatch(text -> text.contains("orders memory"));
        for (Memory memory : List.of(Memory.TSO, Memory.JAVA)) {
            assertThat(scenario.memory(memory).check().assumptions()).anyMatch(text -> text.contains("orders memory"));
        }
    }

    private static Result callersFrom(int lowest, Task<Object, Boolean> task) {
        return Explorer.create()
                .verify(Scenario.of(
                        "client",
                        2,
                        () -> task.standIn(2),
                        (standIn, caller) -> caller.call("call", () -> standIn.call(lowest + caller.id(), "go"))));
    }

    /** The order of the inputs becomes that of the choices, which a printed schedule counts on. */
    @Test
    void anonymousCallersAreNumberedAlikeInEveryJvm() {
        Calls<String, String> calls = Calls.none();
        for (String input : List.of("d", "a", "g", "c", "f", "b", "e")) {
            calls = calls.begun(Calls.ANYONE, input);
        }
        assertThat(calls.inputs().values()).containsExactly("a", "b", "c", "d", "e", "f", "g");
    }
}
