package dev.switchback.check.task;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WellFormednessTest {
    private static Scenario<Word> tickets(Task<String, Integer> task, int processes) {
        return task.scenario("tickets", nCopies(processes, "take"), Word::new, (word, id, input) -> word.next());
    }

    private static String reason(Scenario<?> scenario) {
        Result result = Explorer.create().verify(scenario);
        assertThat(result.verdict()).as(result::toString).isEqualTo(Verdict.INCONCLUSIVE);
        return result.message();
    }

    @Test
    void aBeginningCannotBeAFault() {
        assertThat(reason(tickets(Task.of("lonely", (inputs, outputs) -> inputs.size() < 2), 2)))
                .contains("lonely is not well formed", "has begun");
    }

    @Test
    void anOutputCannotCountOnAnothersHavingReturned() {
        Task<String, Integer> inOrder =
                Task.of("in order", (inputs, outputs) -> outputs.containsValue(0) || outputs.isEmpty());
        assertThat(reason(tickets(inOrder, 2))).contains("not the same before");
    }

    /** A call of one step is never pending beside another in the search, though it can be in a real run. */
    @ParameterizedTest
    @ValueSource(ints = {3, 9})
    void aRuleCannotLimitHowManyArePending(int processes) {
        Task<String, Integer> few = Task.of("few", (inputs, outputs) -> inputs.size() - outputs.size() < processes);
        assertThat(reason(tickets(few, processes))).contains("few is not well formed", "not the same before");
    }

    @Test
    void anOutputCannotCountOnEitherOfTwoOthersHavingReturned() {
        Task<String, Integer> notAlone =
                Task.of("not alone", (inputs, outputs) -> outputs.size() > 1 || !outputs.containsValue(2));
        assertThat(reason(tickets(notAlone, 3))).contains("not the same before");
    }

    @Test
    void theListHasEveryAllowedOutputAndOneForEveryCaller() {
        Task<String, Integer> any = Task.of("any", (inputs, outputs) -> true);
        assertThat(reason(tickets(any.withOutputs(inputs -> List.of(0)), 2))).contains("does not list 1");
        Task<String, Integer> one = Task.of("one", (inputs, outputs) -> outputs.size() < 2);
        assertThat(reason(tickets(one.withOutputs(inputs -> List.of(0, 1)), 2))).contains("no output for");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8})
    void aFalseClaimOfSymmetryNeverHoldsAndIsNamed(int processes) {
        List<Result> results = new ArrayList<>();
        for (int process : List.of(0, processes - 1)) {
            Task<String, Boolean> neverWins =
                    Task.of("never wins", (inputs, outputs) -> !outputs.getOrDefault(process, false));
            Task.Operation<Word, String, Boolean> race = (word, id, input) -> word.decide(1 + id) == 1 + id;
            results.add(Explorer.create()
                    .verify(neverWins.symmetric().scenario("race", nCopies(processes, "try"), Word::new, race)));
        }
        assertThat(results)
                .noneMatch(result -> result.verdict() == Verdict.HOLDS)
                .anyMatch(result -> result.message().contains("declared symmetric, but its rule tells"));
    }

    @Test
    void aStandInTestsTheClaimToo() {
        Task<String, Integer> ownNumber = Task.<String, Integer>of("own number", (inputs, outputs) -> true)
                .withOutputs(Map::keySet)
                .symmetric();
        assertThat(reason(Scenario.of(
                        "stand-in",
                        2,
                        () -> ownNumber.standIn(2),
                        (standIn, caller) -> caller.call("call", () -> standIn.call(caller.id(), "in")))))
                .contains("declared symmetric, but its list of outputs tells");
    }

    static Stream<Arguments> supplied() {
        List<Integer> mixed = List.of(1, 2, 1);
        return Stream.of(
                arguments(Tasks.splitter("stop", "right", "down"), mixed),
                arguments(Tasks.renaming(), nCopies(3, 1)),
                arguments(Tasks.exchanger(), mixed),
                arguments(Tasks.testAndSet(), mixed),
                arguments(Tasks.consensus(), mixed),
                arguments(Tasks.adoptCommit(), mixed),
                arguments(Tasks.conflictDetection(), mixed),
                arguments(Tasks.immediateSnapshot(), mixed));
    }

    /** Searches do not test these, so a copy of each is taken through all that it allows. */
    @ParameterizedTest
    @MethodSource("supplied")
    <I, O> void theSuppliedTasksPassTheSameTests(Task<I, O> supplied, List<I> inputs) {
        Task<I, O> copy = supplied.withOutputs(supplied::candidates);
        assertThat(copy.needsTesting()).isTrue();
        copy.scenario("stand-in", inputs, () -> copy.standIn(3), StandIn::call).check();
    }
}
