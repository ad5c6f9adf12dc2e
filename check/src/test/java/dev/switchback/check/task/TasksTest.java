package dev.switchback.check.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.Outcome;
import dev.switchback.check.Explorer;
import dev.switchback.check.Scenario;
import dev.switchback.check.Violation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TasksTest {
    private static final Optional<String> NONE = Optional.empty();

    /** Each character of {@code inputs} is one process's input; a null output is "no result yet". */
    @SafeVarargs
    @SuppressWarnings("varargs")
    private static <O> boolean allows(Task<? super String, O> task, String inputs, O... outputs) {
        return judge(
                task,
                inputs.chars().mapToObj(Character::toString).toList(),
                Arrays.stream(outputs).toList());
    }

    private static <I, O> boolean judge(Task<I, O> task, List<? extends I> inputs, List<O> outputs) {
        Map<Integer, I> begun = new HashMap<>();
        Map<Integer, O> returned = new HashMap<>();
        for (int process = 0; process < inputs.size(); process++) {
            begun.put(process, inputs.get(process));
            if (outputs.get(process) != null) {
                returned.put(process, outputs.get(process));
            }
        }
        return task.allows(begun, returned);
    }

    @Test
    void aSplitterStopsAtMostOneAndNeverSendsAllOneWay() {
        Task<Object, String> task = Tasks.splitter("stop", "right", "down");
        assertThat(allows(task, "")).isTrue();
        assertThat(allows(task, "a", "stop")).isTrue();
        assertThat(allows(task, "abc", "down", "down", "right")).isTrue();
        assertThat(allows(task, "abc", "right", "right", null)).isTrue();
        assertThat(allows(task, "a", "right")).isFalse();
        assertThat(allows(task, "ab", "down", "down")).isFalse();
        assertThat(allows(task, "abc", "stop", "stop", null)).isFalse();
        assertThat(allows(task, "ab", "left", null)).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> Tasks.splitter(1, 2, 2));
    }

    @Test
    void namesAreDistinctAndBoundedByThoseWhoHaveBegun() {
        assertThat(allows(Tasks.renaming(), "ab", 2, 0)).isTrue();
        assertThat(allows(Tasks.renaming(), "abc", 5, null, null)).isTrue();
        assertThat(allows(Tasks.renaming(), "ab", 3, null)).isFalse();
        assertThat(allows(Tasks.renaming(), "ab", 1, 1)).isFalse();
        assertThat(allows(Tasks.renaming(), "ab", -1, 1)).isFalse();
        assertThat(allows(Tasks.renaming(begun -> begun), "ab", 2, 0)).isFalse();
    }

    @Test
    void anExchangeIsMutual() {
        Task<String, Optional<String>> task = Tasks.exchanger();
        Optional<String> gotA = Optional.of("a");
        Optional<String> gotB = Optional.of("b");
        assertThat(allows(task, "abc", gotB, gotA, NONE)).isTrue();
        assertThat(allows(task, "ab", gotB, null)).isTrue();
        assertThat(allows(task, "ab", NONE, NONE)).isTrue();
        assertThat(allows(task, "ab", gotB, NONE)).isFalse();
        assertThat(allows(task, "a", gotB)).isFalse();
        assertThat(allows(task, "ab", gotA, null)).isFalse();
        assertThat(allows(task, "abc", null, gotA, gotA)).isFalse();
        assertThat(allows(task, "abc", gotB, Optional.of("c"), gotA)).isFalse();
    }

    @Test
    void anExchangeOfEqualValuesStillNeedsTwo() {
        Task<String, Optional<String>> task = Tasks.exchanger();
        Optional<String> gotA = Optional.of("a");
        assertThat(allows(task, "aa", gotA, gotA)).isTrue();
        assertThat(allows(task, "aabc", null, null, gotA, gotA)).isTrue();
        assertThat(allows(task, "aaa", gotA, gotA, gotA)).isFalse();
    }

    @Test
    void testAndSetLeavesRoomForExactlyOneWinner() {
        assertThat(allows(Tasks.testAndSet(), "ab", false, true)).isTrue();
        assertThat(allows(Tasks.testAndSet(), "ab", false, null)).isTrue();
        assertThat(allows(Tasks.testAndSet(), "ab", true, true)).isFalse();
        assertThat(allows(Tasks.testAndSet(), "ab", false, false)).isFalse();
    }

    @Test
    void consensusAgreesOnAnInputThatHasBeenGiven() {
        Task<String, String> task = Tasks.consensus();
        assertThat(allows(task, "abc", "c", "c", null)).isTrue();
        assertThat(allows(task, "ab", "a", "b")).isFalse();
        assertThat(allows(task, "ab", "c", "c")).isFalse();
    }

    @Test
    void anOutputWithoutAnInputIsNeverAllowed() {
        assertThat(Task.of("anything", (inputs, outputs) -> true).allows(Map.of(0, "a"), Map.of(1, "b")))
                .isFalse();
    }

    @Test
    void adoptCommitDemandsValidityCoherenceAndConvergence() {
        Task<String, Outcome<String, String>> task = Tasks.adoptCommit();
        Map<Integer, String> split = Map.of(0, "a", 1, "b");
        assertThat(task.allows(split, Map.of(0, Outcome.commit("b"), 1, Outcome.abort("b"))))
                .isTrue();
        assertThat(task.allows(split, Map.of(0, Outcome.abort("a"), 1, Outcome.abort("b"))))
                .isTrue();
        assertThat(task.allows(split, Map.of(0, Outcome.abort("c")))).isFalse();
        assertThat(task.allows(split, Map.of(0, Outcome.commit("a"), 1, Outcome.abort("b"))))
                .isFalse();
        assertThat(task.allows(Map.of(0, "a", 1, "a"), Map.of(0, Outcome.abort("a"))))
                .isFalse();
    }

    @Test
    void aConflictIsReportedToSomeoneAndNeverInvented() {
        Task<String, Boolean> task = Tasks.conflictDetection();
        assertThat(task.allows(Map.of(0, "a", 1, "b"), Map.of(0, false, 1, true)))
                .isTrue();
        assertThat(task.allows(Map.of(0, "a", 1, "b"), Map.of(0, false, 1, false)))
                .isFalse();
        assertThat(task.allows(Map.of(0, "a", 1, "a"), Map.of(0, true))).isFalse();
    }

    @Test
    void anImmediateSnapshotIsMoreThanASnapshot() {
        Task<String, Map<Integer, String>> task = Tasks.immediateSnapshot();
        Map<Integer, String> all = Map.of(0, "a", 1, "b", 2, "c");
        Map<Integer, String> two = Map.of(0, "a", 1, "b");
        assertThat(task.allows(all, Map.of(0, two, 1, two, 2, all))).isTrue();
        assertThat(task.allows(all, Map.of(0, two, 1, all)))
                .as("p0 sees p1, but not p1's view")
                .isFalse();
        assertThat(task.allows(all, Map.of(0, Map.of(0, "a"), 1, Map.of(1, "b"))))
                .isFalse();
        assertThat(task.allows(all, Map.of(2, two))).isFalse();
        assertThat(task.allows(two, Map.of(0, all))).isFalse();
    }

    @Test
    void testAndSetAllowsNothingButTrueAndFalse() {
        Scenario<?> allWin =
                Scenario.of("all win", 2, Word::new, (word, caller) -> caller.call("try", () -> word.decide(1)));
        assertThat(Explorer.create()
                        .verify(allWin.monitor(Tasks.testAndSet().monitor()))
                        .violation())
                .contains(Violation.TASK);
    }
}
