package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Story;
import dev.switchback.check.Verdict;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogTest {
    private static final Explorer EXPLORER = Explorer.create();

    /** Every sequentially consistent run is a TSO run too, so what holds under TSO needs no second search. */
    static Stream<Arguments> everyEntryGetsItsVerdict() {
        return Catalog.entries().stream()
                .flatMap(entry -> Stream.of(Memory.SC, Memory.TSO)
                        .filter(memory -> memory == Memory.TSO || entry.faultyUnderTsoFrom() != Entry.NEVER)
                        .map(memory -> Arguments.of(entry.name(), memory)));
    }

    @Tag("once")
    @ParameterizedTest
    @MethodSource
    void everyEntryGetsItsVerdict(String name, Memory memory) {
        assertExpected(EXPLORER, name, Catalog.named(name).processes(), memory);
    }

    @ParameterizedTest
    @CsvSource({
        "tas-as-published, 3, Linearizability is violated",
        "tas-stage-as-published, 3, Not safely composable",
        "consensus-wrapper-as-published, 2, Linearizability is violated",
        "consensus-bakery-wrapper-as-published, 1, empty",
        "consensus-split-as-published, 3, NO_INTERVAL_CONTENTION",
        "consensus-bakery-as-published, 2, Linearizability is violated",
        "consensus-stage-bakery-as-published, 2, Not safely composable"
    })
    void eachPrintedFaultShowsFromItsSmallestCaseOnAndReplays(String name, int smallest, String sentence) {
        Entry entry = Catalog.named(name);
        if (smallest > 1) {
            entry.scenario(smallest - 1).check();
        }
        Scenario<?> scenario = entry.scenario(smallest);
        Result result = EXPLORER.verify(scenario);
        Story story = result.story().orElseThrow();

        assertThat(entry.faultyFrom()).isEqualTo(smallest);
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains(sentence);
        assertThat(EXPLORER.replay(scenario, story.schedule()).story()).contains(story);
    }

    @Tag("once")
    @ParameterizedTest
    @CsvSource({"tas, 4", "tas-solo-fast, 4", "tas-biased, 4", "tas-resettable, 3", "tas-resettable-biased, 3"})
    void largerSizesHoldUnderTso(String name, int processes) {
        assertExpected(EXPLORER, name, processes, Memory.TSO);
    }

    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @ParameterizedTest
    @CsvSource({"tas, 5", "tas-twice, 4", "tas-stage-registers, 4", "consensus, 3", "consensus-stage-bakery, 3"})
    void theLargestSizesHoldUnderTso(String name, int processes) {
        assertExpected(EXPLORER, name, processes, Memory.TSO);
    }

    @Tag("once")
    @ParameterizedTest
    @CsvSource({"tas", "tas-as-published", "tas-stage-solo-fast", "tas-stage-as-published", "consensus-split-cas"})
    void theVerdictIsTheSameWithoutReductions(String name) {
        assertExpected(EXPLORER.without(Reduction.values()), name, 3, Memory.SC);
    }

    private static void assertExpected(Explorer explorer, String name, int processes, Memory memory) {
        Entry entry = Catalog.named(name);
        Result result = explorer.verify(entry.scenario(processes).memory(memory));
        assertThat(result.verdict()).as(result::toString).isEqualTo(entry.expected(processes, memory));
    }

    @Test
    void theDocumentedNamesAreThere() {
        assertThat(Catalog.entries())
                .extracting(Entry::name)
                .contains(
                        "tas",
                        "tas-solo-fast",
                        "tas-biased",
                        "tas-resettable",
                        "consensus-split",
                        "consensus-bakery",
                        "consensus",
                        "lock",
                        "universal",
                        "splitter",
                        "renaming",
                        "exchanger",
                        "snapshot",
                        "cas-register");
    }

    @Test
    void namesAreDistinctAndFitTheCommandLine() {
        assertThat(Catalog.entries())
                .allMatch(entry -> entry.accepts(entry.processes()))
                .extracting(Entry::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z][a-z0-9-]*"));
    }

    @ParameterizedTest
    @CsvSource({
        "tass, tas",
        "TAS, tas",
        "concensus, consensus",
        "bakery, consensus-bakery",
        "tas-resetable, tas-resettable",
        "tas_as_published, tas-as-published"
    })
    void anUnknownNameSuggestsTheNearest(String typed, String nearest) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Catalog.named(typed))
                .withMessageEndingWith("did you mean '" + nearest + "'?");
    }

    @Test
    void aSizeOutOfRangeIsRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Catalog.named("universal-without-second-look").scenario(5))
                .withMessage("universal-without-second-look takes 2 to 4 processes, not 5");
    }
}
