package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CostCommandTest {
    private static Stream<Integer> counts(JsonObject cost) {
        return Stream.of("reads", "writes", "rmw", "fences", "steps")
                .map(name -> cost.get(name).getAsInt());
    }

    @Test
    void jsonHasSoloAndWorstCase() {
        JsonObject tas = Run.of("cost", "tas", "--json").exits(0).object();

        assertThat(counts(tas.getAsJsonObject("solo"))).containsExactly(6, 3, 0, 3, 9);
        assertThat(counts(tas.getAsJsonObject("worstCase"))).containsExactly(6, 3, 1, 3, 10);
        assertThat(tas.getAsJsonArray("growth")).hasSizeGreaterThan(3);
    }

    @Test
    void aHeavyFenceCountsAsAFenceAndALightOneDoesNot() {
        JsonObject biased =
                Run.of("cost", "tas-biased", "-n", "2", "--json").exits(0).object();

        assertThat(biased.getAsJsonObject("solo").get("fences").getAsInt()).isZero();
        assertThat(biased.getAsJsonObject("worstCase").get("fences").getAsInt()).isOne();
    }

    @Test
    void textGoesStageByStageAndShowsGrowth() {
        assertThat(Run.of("cost", "consensus-bakery-split").exits(0).out())
                .contains("alone", "worst case", "AbortableBakery", "CasConsensus", "compare-and-set")
                .containsPattern("steps alone +8 +12 +16 +20 +24 +36 +68 +260");
    }

    @Test
    void tooManyProcessesGiveSoloCountsAndSaySo() {
        Run run = Run.of("cost", "consensus-bakery", "-n", "100", "--json").exits(0);

        assertThat(run.object().getAsJsonObject("solo").get("steps").getAsInt()).isEqualTo(404);
        assertThat(run.object().get("worstCase").isJsonNull()).isTrue();
        assertThat(run.field("note")).contains("too many to explore");
    }

    @Test
    void aSearchThatMeetsItsLimitGivesSoloCountsAndSaysSo() {
        assertThat(Run.of("cost", "tas", "-n", "4", "--max-states", "10")
                        .exits(0)
                        .out())
                .contains("alone", "too large to explore", "--max-states")
                .doesNotContain("worst case");
    }

    @Test
    void aLimitMetEvenAloneIsInconclusive() {
        assertThat(Run.of("cost", "consensus-bakery", "-n", "1024", "--max-time", "0.001")
                        .exits(3)
                        .out())
                .containsOnlyOnce("consensus-bakery:")
                .contains("--max-time");
    }

    @Test
    void aFaultyScenarioHasNoWorstCaseAndExitsOne() {
        assertThat(Run.of("cost", "tas-as-published", "-n", "3").exits(1).out()).contains("Solo counts only.");
    }

    @Test
    void withNoNameEachCorrectScenarioGetsItsLines() {
        assertThat(Run.of("cost", "-n", "1").exits(0).out())
                .contains("tas-resettable 1 reset", "consensus 1 propose")
                .doesNotContain("as-published");
    }
}
