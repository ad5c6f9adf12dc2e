package dev.switchback.catalog.modules;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.catalog.Catalog;
import dev.switchback.catalog.published.PublishedTestAndSet;
import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.task.Completeness;
import dev.switchback.check.task.Task;
import dev.switchback.check.task.Tasks;
import dev.switchback.consensus.AdoptCommitConsensus;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.modules.OneShotExchanger;
import dev.switchback.modules.Renaming;
import dev.switchback.modules.Splitter;
import dev.switchback.modules.Splitter.Direction;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.HardwareTestAndSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskScenariosTest {
    private static final int REJECTED = -1;

    private final Explorer explorer = Explorer.create();
    private final Explorer unreduced = explorer.without(Reduction.values());

    @ParameterizedTest
    @CsvSource({"2, 13", "3, 52", "4, 187", "5, 646", "6, 2185", "7, 7288", "8, 24055"})
    void theSplitterReachesThePublishedNumberOfOutcomesAndIsComplete(int processes, int outcomes) {
        Task<Object, Direction> task = Tasks.splitter(Direction.STOP, Direction.RIGHT, Direction.DOWN);
        List<String> inputs = nCopies(processes, "enter");
        Result result = task.scenario("splitter", inputs, Splitter::new, (splitter, id, input) -> splitter.enter(id))
                .check();
        Completeness<Direction> completeness = Completeness.of(task, inputs, result);

        assertThat(result.outcomes().orElseThrow()).hasSize(outcomes);
        assertThat(completeness.missing()).isEmpty();
    }

    @Test
    void theReductionsChangeNoOutcome() {
        for (Scenario<?> scenario : List.of(
                TaskScenarios.splitter(5),
                TaskScenarios.renaming(3),
                TaskScenarios.renamingOnStandIns(3),
                TaskScenarios.exchanger(3))) {
            Result reduced = explorer.verify(scenario);
            Result plain = unreduced.verify(scenario);
            assertThat(reduced.outcomes().orElseThrow())
                    .as(scenario.name())
                    .containsExactlyInAnyOrderElementsOf(plain.outcomes().orElseThrow());
        }
    }

    @Test
    void renamingGivesTheSameOutcomesOnStandInsInFewerStates() {
        for (Explorer search : List.of(explorer, unreduced)) {
            Result real = search.verify(TaskScenarios.renaming(3));
            Result modular = search.verify(TaskScenarios.renamingOnStandIns(3));
            assertThat(modular.outcomes().orElseThrow())
                    .containsExactlyInAnyOrderElementsOf(real.outcomes().orElseThrow());
            assertThat(modular.states()).isLessThan(real.states());
        }
    }

    @Test
    void renamingNeverGivesBothEndsOfTheLastDiagonal() {
        Completeness<Integer> completeness = Completeness.of(
                TaskScenarios.RENAMING,
                TaskScenarios.alike(3),
                TaskScenarios.renaming(3).check());
        assertThat(completeness.allowed()).isEqualTo(229);
        assertThat(completeness.missing()).hasSize(54).contains(Map.of(1, 3, 2, 5));
    }

    @Test
    void theExchangerCanFormEveryMatching() {
        Result result = TaskScenarios.exchanger(4).check();
        assertThat(Completeness.of(TaskScenarios.EXCHANGER, TaskScenarios.numbered(4), result)
                        .missing())
                .isEmpty();
    }

    @Test
    void beyondItsCapacityRenamingRejectsButNeverRepeatsAName() {
        Task<String, Integer> distinctOrRejected = Task.of("distinct or rejected", (inputs, outputs) -> {
            Map<Integer, Integer> names = new HashMap<>(outputs);
            boolean anyRejected = names.values().removeIf(name -> name == REJECTED);
            return (!anyRejected || inputs.size() > 2) && Tasks.renaming().allows(Map.copyOf(inputs), names);
        });
        Scenario<Renaming> scenario = distinctOrRejected
                .symmetric()
                .scenario(
                        "crowded",
                        nCopies(4, "enter"),
                        () -> new Renaming(2),
                        (renaming, id, input) -> orElse(() -> renaming.rename(id), REJECTED));
        assertThat(scenario.check().outcomes().orElseThrow()).anyMatch(outcome -> outcome.contains(List.of(REJECTED)));
        assertThat(explorer.verify(scenario.mutate(Mutation.dropWrite("closed")))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void beyondItsCapacityTheExchangerGivesARejectedValueToNobody() {
        TaskScenarios.EXCHANGER
                .scenario(
                        "crowded",
                        TaskScenarios.numbered(4),
                        () -> new OneShotExchanger<Integer>(1, 1),
                        (exchanger, id, value) -> orElse(() -> exchanger.exchange(value), Optional.empty()))
                .check();
    }

    private static <R> R orElse(Supplier<R> call, R rejected) {
        try {
            return call.get();
        } catch (IllegalStateException full) {
            return rejected;
        }
    }

    @Test
    void aConsensusChainSolvesItsTask() {
        Tasks.<String>consensus()
                .scenario(
                        "consensus",
                        List.of("a", "b", "c"),
                        () -> new SplitConsensus<String>().orElse(new CasConsensus<>()),
                        (chain, id, proposal) -> chain.apply(id, proposal))
                .check();
    }

    @Test
    void thePublishedTestAndSetSolvesTheTaskAlthoughItIsNotLinearizable() {
        Tasks.testAndSet()
                .scenario(
                        "published",
                        nCopies(3, "try"),
                        () -> new PublishedTestAndSet().orElse(new HardwareTestAndSet()),
                        (chain, id, input) -> chain.apply(id, Attempt.TEST_AND_SET))
                .check();
    }

    @Test
    void theSetGetSplitterIsComplete() {
        assertSetGetSplitterIsComplete(6, 2185);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void theSetGetSplitterIsCompleteForTenProcesses() {
        assertSetGetSplitterIsComplete(10, 255_877);
    }

    private static void assertSetGetSplitterIsComplete(int processes, int outcomes) {
        Completeness<Direction> completeness = Completeness.of(
                TaskScenarios.SPLITTER,
                TaskScenarios.alike(processes),
                TaskScenarios.setGetSplitter(processes, 1).check());
        assertThat(completeness.allowed()).isEqualTo(outcomes);
        assertThat(completeness.missing()).isEmpty();
    }

    @Test
    void spareCapacityChangesNoOutcomeOfRenaming() {
        assertThat(TaskScenarios.roomyRenaming(3).check().outcomes().orElseThrow())
                .containsExactlyInAnyOrderElementsOf(
                        TaskScenarios.renaming(3).check().outcomes().orElseThrow());
    }

    @Test
    void numberingByRowsIsRenamingThatLacksOnlyAdaptiveness() {
        TaskScenarios.renamingByRows(Tasks.renaming(begun -> TaskScenarios.ROOMY * (TaskScenarios.ROOMY + 1) / 2), 3)
                .check();
    }

    @Test
    void agreementHoldsForThreeDifferentValues() {
        TaskScenarios.adoptCommit(TaskScenarios.numbered(3)).check();
        TaskScenarios.conflictDetection(TaskScenarios.numbered(3)).check();
    }

    @Test
    void theAdoptCommitStageCommitsEqualProposalsUnderContention() {
        Tasks.<Integer>adoptCommit()
                .scenario(
                        "stage",
                        TaskScenarios.alternating(3),
                        () -> new AdoptCommitConsensus<Integer>(3),
                        (stage, id, value) -> stage.invoke(id, value, null))
                .stepBound(3 + 5)
                .check();
    }

    @Test
    void aMutantRefusesASizeAtWhichItShowsNothing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Catalog.named("snapshot-no-forwarding").scenario(2))
                .withMessageEndingWith("not 2; fewer cannot show its fault");
    }
}
