package dev.switchback.check.task;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CompletenessTest {
    private final Task<Object, Integer> task = Tasks.renaming();
    private final List<String> inputs = nCopies(2, "name");
    private final Scenario<Word> tickets = task.scenario("tickets", inputs, Word::new, (word, id, in) -> word.next());

    @Test
    void theOutcomesThatNoScheduleGivesAreListed() {
        Completeness<Integer> completeness =
                Completeness.of(task, inputs, Explorer.create().verify(tickets));
        assertThat(completeness.isComplete()).isFalse();
        assertThat(completeness.allowed()).isEqualTo(13);
        assertThat(completeness.missing())
                .containsExactlyInAnyOrder(
                        Map.of(0, 2),
                        Map.of(1, 2),
                        Map.of(0, 2, 1, 0),
                        Map.of(0, 2, 1, 1),
                        Map.of(0, 0, 1, 2),
                        Map.of(0, 1, 1, 2));
        assertThat(completeness.toString()).startsWith("incomplete: 6 of 13").contains("{0=2, 1=1}");
    }

    @Test
    void aWinnerThatHasTakenItsOnlyStepMayStillHaveNoResult() {
        Task<Object, Boolean> testAndSet = Tasks.testAndSet();
        Result result = Explorer.create()
                .verify(testAndSet.scenario("tas", inputs, Word::new, (word, id, input) -> word.next() == 0));
        assertThat(Completeness.of(testAndSet, inputs, result))
                .hasToString("complete: all 7 allowed outcomes are reached");
    }

    @Test
    void aSearchCutShortProvesNothingMissing() {
        Result cut = Explorer.create().maxStates(1).verify(tickets);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Completeness.of(task, inputs, cut))
                .withMessageContaining("needs a search that holds");
    }

    @Test
    void aResultThatDoesNotFitTheTaskIsRejected() {
        Result result = Explorer.create().verify(tickets);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Completeness.of(task, nCopies(3, "name"), result))
                .withMessageContaining("3 inputs");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Completeness.of(task.withOutputs(begun -> List.of(0)), inputs, result))
                .withMessageContaining("does not list");
    }

    @Test
    void aRuleThatHidesOutcomesBehindForbiddenOnesIsRefused() {
        Task<Integer, Integer> task = Task.<Integer, Integer>of(
                        "ones together", (inputs, outputs) -> Collections.frequency(outputs.values(), 1) != 1)
                .withOutputs(inputs -> List.of(0, 1));
        List<Integer> inputs = List.of(0, 0);
        Result zeros = task.scenario("zeros", inputs, Word::new, (word, id, input) -> word.decide(input + 2) - 2)
                .check();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Completeness.of(task, inputs, zeros))
                .withMessageContaining("not well formed");
    }
}
