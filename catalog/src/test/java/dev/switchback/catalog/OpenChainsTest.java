package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.Progress;
import dev.switchback.catalog.published.PublishedBakery;
import dev.switchback.catalog.published.PublishedSplitConsensus;
import dev.switchback.catalog.published.PublishedTestAndSet;
import dev.switchback.catalog.published.PublishedWrapper;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Specification;
import dev.switchback.check.Violation;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.BiasedTestAndSet;
import dev.switchback.tas.HardwareTestAndSet;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The shipped stages alone with several calls for a process, and each open chain of two of them as one stage. */
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class OpenChainsTest {
    private static final boolean LONG = Boolean.getBoolean("switchback.long");

    private static final Map<String, Supplier<Abortable<Attempt, Boolean, Standing>>> TEST_AND_SET = Map.of(
            "registers",
            RegisterTestAndSet::new,
            "solo-fast",
            RegisterTestAndSet::soloFast,
            "biased",
            BiasedTestAndSet::new,
            "hardware",
            HardwareTestAndSet::new);
    private static final Map<String, Supplier<Abortable<String, String, String>>> CONSENSUS =
            Map.of("split", SplitConsensus::new, "bakery", () -> new AbortableBakery<>(2), "cas", CasConsensus::new);

    private static Scenario<?> testAndSet(Supplier<Abortable<Attempt, Boolean, Standing>> stage, int... calls) {
        return SafeComposition.of(
                        false,
                        (Boolean taken, Attempt attempt) -> new Effect<>(true, !taken),
                        Constraint.testAndSet(Attempt.TEST_AND_SET, Standing.MAY_WIN))
                .inheriting(List.of(Standing.values()))
                .scenario(
                        "stage",
                        calls.length,
                        stage,
                        process -> Collections.nCopies(calls[process], Attempt.TEST_AND_SET))
                .memory(Memory.TSO);
    }

    /** The second process proposes "b". */
    private static Scenario<?> consensus(Supplier<Abortable<String, String, String>> stage, String... first) {
        Specification<String, String> decide = (decided, proposal) ->
                decided.isEmpty() ? new Effect<>(proposal, proposal) : new Effect<>(decided, decided);
        return SafeComposition.of("", decide, Constraint.<String>consensus())
                .inheriting(List.of("a", "b", "old"))
                .scenario("stage", 2, stage, process -> process == 0 ? List.of(first) : List.of("b"))
                .memory(Memory.TSO);
    }

    private static void assertSafeOnAllItsValues(Scenario<?> scenario) {
        assertThat(scenario.check().message()).doesNotContain("not checked");
    }

    private static Stream<Arguments> pairs(Set<String> names, String end) {
        return names.stream()
                .sorted()
                .filter(first -> !first.equals(end))
                .flatMap(first -> names.stream().sorted().map(second -> Arguments.of(first, second)));
    }

    static Stream<Arguments> twoTestAndSetStagesAreOne() {
        return pairs(TEST_AND_SET.keySet(), "hardware");
    }

    static Stream<Arguments> twoConsensusStagesAreOne() {
        return pairs(CONSENSUS.keySet(), "cas");
    }

    @ParameterizedTest
    @MethodSource
    void twoTestAndSetStagesAreOne(String first, String second) {
        assertSafeOnAllItsValues(testAndSet(
                () -> TEST_AND_SET
                        .get(first)
                        .get()
                        .then(TEST_AND_SET.get(second).get()),
                1,
                1,
                1));
    }

    @ParameterizedTest
    @MethodSource
    void twoConsensusStagesAreOne(String first, String second) {
        assertSafeOnAllItsValues(consensus(
                        () -> CONSENSUS
                                .get(first)
                                .get()
                                .then(CONSENSUS.get(second).get()),
                        "a")
                .forgetfulStages());
    }

    @Test
    void eachStageIsSafeWithSeveralCallsForAProcess() {
        TEST_AND_SET
                .values()
                .forEach(
                        stage -> assertSafeOnAllItsValues(LONG ? testAndSet(stage, 2, 2, 1) : testAndSet(stage, 2, 2)));
        CONSENSUS
                .values()
                .forEach(stage ->
                        assertSafeOnAllItsValues(consensus(stage, "a", "b").forgetful()));
    }

    @Test
    void thePrintedStagesAreRejectedWithTheSuccessorsMove() {
        for (Scenario<?> printed : List.of(
                testAndSet(PublishedTestAndSet::new, 1, 1, 1),
                consensus(() -> new PublishedBakery(2), "a"),
                consensus(() -> new PublishedWrapper(new PublishedSplitConsensus()), "a"))) {
            Result result = Explorer.create().verify(printed.progress(Progress.NONE));
            assertThat(result.violation()).as("%s", result).hasValue(Violation.NOT_COMPOSABLE);
            assertThat(result.story().orElseThrow().conclusion())
                    .containsPattern("let the next stage carry on .* and answer p\\d with");
        }
    }
}
