package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's claims about cost, and those in our Javadoc, from measurement. */
class CostsTest {
    private static Cost alone(String name, int processes) {
        return Costs.dearest(Costs.solo(name, processes).solo());
    }

    private static CostReport explored(String name, int processes) {
        CostReport report = Costs.of(Explorer.create(), Catalog.named(name).scenario(processes));
        report.result().orElseThrow().assertHolds();
        return report;
    }

    private static Cost worst(String name, int processes) {
        return Costs.dearest(explored(name, processes).worstCase());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 16, 1024})
    void testAndSetAloneTakesNineStepsOnFourRegistersAtEverySize(int processes) {
        CostReport report = Costs.solo("tas", processes);

        assertThat(Costs.dearest(report.solo())).isEqualTo(new Cost(6, 3, 0, 0, 3, 0, 9));
        assertThat(report.soloRegisters()).isEqualTo(4);
        assertThat(report.soloPrimitive()).isEqualTo(Primitive.READ_WRITE);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void testAndSetAtWorstAddsOneSwap(int processes) {
        CostReport report = explored("tas", processes);

        assertThat(Costs.dearest(report.worstCase())).isEqualTo(new Cost(6, 3, 1, 0, 3, 0, 10));
        assertThat(report.primitive()).isEqualTo(Primitive.SWAP_OR_ADD);
    }

    @ParameterizedTest
    @CsvSource({"tas-biased", "tas-resettable-biased"})
    void theOwnerOfABiasRunsNoFenceAndNoAtomicInstruction(String name) {
        Cost cost = alone(name, 2);

        assertThat(cost.rmw() + cost.fullFences() + cost.heavyFences()).isZero();
        assertThat(cost.lightFences()).isOne();
        assertThat(worst(name, 2).heavyFences()).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 64})
    void theBakeryIsLinearAndTheSplitterInFrontOfItConstant(int processes) {
        assertThat(alone("consensus-bakery", processes).steps()).isEqualTo(4 * processes + 4);
        assertThat(alone("consensus", processes).steps()).isEqualTo(8);
        assertThat(alone("consensus", processes).rmw()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 16})
    void aUniversalConstructionIsLinearAtWorstButNeedNotBeAlone(int processes) {
        CostReport report = explored("atom-two-callers", processes);

        assertThat(Costs.dearest(report.solo()).steps()).isEqualTo(3);
        assertThat(Costs.dearest(report.worstCase()).steps()).isEqualTo(processes + 16);
        assertThat(report.registers()).isEqualTo(processes + 4);
    }

    @Test
    void anAbstractOnConsensusReadsEveryAnnouncementEvenAlone() {
        assertThat(alone("universal", 64).steps() - alone("universal", 2).steps())
                .isEqualTo(62);
    }

    @Test
    void theStagesKeepTheBoundsThatTheirJavadocStates() {
        assertThat(worst("tas-stage-registers", 3).steps()).isEqualTo(9);
        assertThat(worst("consensus-split", 3).steps()).isEqualTo(8);
        assertThat(worst("consensus-bakery", 2).steps()).isEqualTo(4 * 2 + 6);
        assertThat(worst("consensus-cas", 3).steps()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"tas, tas-stage-registers", "tas-twice, tas-stage-registers", "consensus-bakery-cas, consensus-bakery"})
    void aloneAChainCostsWhatItsFirstStageDoes(String chain, String stage) {
        assertThat(alone(chain, 3)).isEqualTo(alone(stage, 3));
    }

    @ParameterizedTest
    @CsvSource({
        "tas-hardware, 3, 1, 1",
        "tas-twice, 3, 9, 19",
        "tas-biased, 3, 3, 5",
        "consensus-split-cas, 3, 8, 9",
        "consensus, 2, 8, 23"
    })
    void eachStageAddsNoMoreThanItsOwnSteps(String name, int processes, int alone, int atWorst) {
        assertThat(alone(name, processes).steps()).isEqualTo(alone);
        assertThat(worst(name, processes).steps()).isEqualTo(atWorst);
    }

    @Test
    void atWorstAChainCostsNoMoreThanItsStages() {
        OperationCost chain = explored("consensus", 2).worstCase().get(0);

        assertThat(chain.stages()).containsOnlyKeys("SplitConsensus", "AbortableBakery", "CasConsensus");
        assertThat(chain.total().steps())
                .isGreaterThan(worst("consensus-bakery", 2).steps())
                .isLessThanOrEqualTo(
                        chain.stages().values().stream().mapToInt(Cost::steps).sum());
    }

    @Test
    void anOperationThatProcessZeroDoesNotMakeIsCountedAloneToo() {
        assertThat(Costs.solo("snapshot", 3).solo())
                .extracting(OperationCost::operation)
                .containsExactly("scan", "write");
    }

    @Test
    void tooManyProcessesGiveSoloCountsOnly() {
        CostReport report = Costs.of("tas", Explorer.MAX_PROCESSES + 1);

        assertThat(report.solo()).hasSize(1);
        assertThat(report.worstCase()).isEmpty();
    }
}
