package dev.switchback.catalog.universal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.catalog.Catalog;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sizes above the default. {@code .ci/run} adds the paper's whole chain and the bakery's Abstract. */
@Tag("once")
class UniversalScenariosTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "universal-split",
                "universal-bakery",
                "universal-split-biased",
                "universal-announcing",
                "abstract-cas",
                "replicated-error"
            })
    void holdsForThree(String name) {
        assertThat(verify(Catalog.named(name).scenario(3).memory(Memory.TSO)).verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @ParameterizedTest
    @ValueSource(strings = {"universal-any", "abstract-split", "atom-paper", "replicated", "replicated-biased"})
    void aLargerOneHoldsForThree(String name) {
        holdsForThree(name);
    }

    /** It takes three callers in the chain's second stage, so the search gets there. */
    @Test
    void aFaultInTheBakeryOfThePapersChainShowsOnlyWithThree() {
        Mutation fault = Mutation.dropWrite("confirmed");
        Result three = verify(Catalog.named("universal").scenario(3).mutate(fault));

        assertThat(verify(Catalog.named("universal").scenario(2).mutate(fault)).verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(three.message()).contains("Linearizability is violated");
        assertThat(three.story().orElseThrow().toString()).contains("ConsensusAbstract (2) > AbortableBakery");
    }

    @ParameterizedTest
    @ValueSource(strings = {"universal", "universal-split-biased", "abstract-bakery", "atom-paper"})
    void forgettingStagesLosesNoOutcome(String name) {
        Scenario<?> scenario =
                Catalog.named(name).scenario(2).memory(Memory.TSO).countingOutcomes();
        Result remembering = scenario.check();
        Result forgetting = scenario.forgetfulStages().check();

        assertThat(remembering.stepBound()).isPresent();
        assertThat(forgetting.stepBound()).isEmpty();
        assertThat(forgetting.outcomes()).isEqualTo(remembering.outcomes());
    }

    private static Result verify(Scenario<?> scenario) {
        return Explorer.create().verify(scenario);
    }
}
