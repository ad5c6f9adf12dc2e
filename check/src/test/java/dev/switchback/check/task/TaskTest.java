package dev.switchback.check.task;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TaskTest {
    private final Explorer explorer = Explorer.create();

    @Test
    void aTaskOfOnesOwnIsOneRule() {
        Task<Integer, Integer> agreeOnTwo = Task.of(
                "2-set agreement",
                (inputs, outputs) -> inputs.values().containsAll(outputs.values())
                        && Set.copyOf(outputs.values()).size() <= 2);
        Scenario<Word> scenario =
                agreeOnTwo.scenario("mine", List.of(10, 20, 30), Word::new, (word, id, input) -> word.decide(input));
        scenario.check();

        Result broken = explorer.verify(scenario.mutate(Mutation.splitAtomic("value")));
        assertThat(broken.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(broken.message()).contains("2-set agreement does not allow [p0 10 -> 10, p1 20 -> 20, p2 30 -> 30]");
    }

    @Test
    void anOutputThatOnlyALaterCallerWouldJustifyIsAViolation() {
        // Every complete run is right: the names 2, 1 and 0. Only the prefix in which the first caller is alone is not.
        Result result = explorer.verify(Tasks.renaming()
                .scenario("downwards", nCopies(3, "name"), Word::new, (word, id, input) -> 2 - word.next()));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).containsPattern("\\[p. name -> 2]");
    }

    @Test
    void aProcessThatNeverBeginsCannotSupplyTheDecision() {
        Result result = explorer.verify(Tasks.<Integer>consensus()
                .scenario("prophet", List.of(1, 2), Word::new, (word, id, input) -> 2 + word.read()));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains("[p0 1 -> 2]");
    }

    @Test
    void aRuleThatTellsProcessesApartSeesTheirRealNumbers() {
        Task<String, Integer> lastIsNeverFirst =
                Task.of("p2 is never first", (inputs, outputs) -> outputs.getOrDefault(2, 1) != 0);
        Result result = explorer.verify(
                lastIsNeverFirst.scenario("tickets", nCopies(3, "take"), Word::new, (word, id, input) -> word.next()));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains("p2 take -> 0");
    }

    @Test
    void switchingOffSymmetryExposesAFalseDeclaration() {
        Task<String, Boolean> lastNeverWins =
                Task.of("p2 never wins", (inputs, outputs) -> !outputs.getOrDefault(2, false));
        Scenario<Word> race = lastNeverWins
                .symmetric()
                .scenario("race", nCopies(3, "try"), Word::new, (word, id, input) -> word.decide(1 + id) == 1 + id);
        assertThat(explorer.without(Reduction.SYMMETRY).verify(race).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void declaringSymmetryChangesNoOutcome() {
        Task<Object, Boolean> declared = Tasks.testAndSet();
        Task<Object, Boolean> undeclared = Task.of("test-and-set", declared::allows);
        Result merged = explorer.verify(testAndSet(declared));
        Result plain = explorer.verify(testAndSet(undeclared));
        assertThat(merged.verdict()).isEqualTo(plain.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(merged.outcomes().orElseThrow())
                .containsExactlyInAnyOrderElementsOf(plain.outcomes().orElseThrow());
        assertThat(merged.states()).isLessThan(plain.states());
    }

    private static Scenario<Word> testAndSet(Task<Object, Boolean> task) {
        return task.scenario("tas", nCopies(4, "try"), Word::new, (word, id, input) -> word.decide(1 + id) == 1 + id);
    }

    @Test
    void theMonitorServesAScriptThatChoosesItsInputs() {
        Scenario<Word> scenario = Scenario.of("binary", 3, Word::new, (word, caller) -> {
                    int proposal = caller.choose(List.of(1, 2));
                    caller.call(proposal, () -> word.decide(proposal));
                })
                .monitor(Tasks.consensus().monitor());
        scenario.check();
        assertThat(explorer.verify(scenario.mutate(Mutation.splitAtomic("value")))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aSecondCallByOneProcessIsAViolation() {
        Result result = explorer.verify(Scenario.of("twice", 1, Word::new, (word, caller) -> {
                    caller.call(1, () -> word.decide(1));
                    caller.call(1, () -> word.decide(1));
                })
                .monitor(Tasks.consensus().monitor()));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains("p0 calls the one-shot task consensus twice");
    }

    @Test
    void aMissingPartIsNamed() {
        assertThatNullPointerException().isThrownBy(() -> Task.of("t", null)).withMessageContaining("rule");
        assertThatNullPointerException()
                .isThrownBy(() -> Tasks.testAndSet().scenario("s", List.of("a"), Word::new, null))
                .withMessageContaining("operation");
    }
}
