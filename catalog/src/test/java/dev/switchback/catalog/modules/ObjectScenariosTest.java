package dev.switchback.catalog.modules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Story;
import dev.switchback.check.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class ObjectScenariosTest {
    private final Explorer explorer = Explorer.create();

    @Test
    void whereAWriteTakesEffectDependsOnWhetherALaterCasSucceeds() {
        // Both read 0, and p1's CAS succeeds. Then p0's fails, and its write must have come first.
        assertThat(linearizationsAfter(ObjectScenarios.register(2), "0 1 1 0"))
                .containsExactlyInAnyOrder(
                        "p0 write(1) -> done; p1 write(2) -> done", "p1 write(2) -> done; p0 write(1) -> done");
        assertThat(linearizationsAfter(ObjectScenarios.register(2), "0 1 1 0 0"))
                .containsExactly("p0 write(1) -> done; p1 write(2) -> done; p0 read -> 2");
    }

    @Test
    void whetherAWritePrecedesAScanIsDecidedAfterTheScanHasTakenEffect() {
        // The scanner reads 0 and lowers its flag. The writer has seen the flag, and has yet to forward its 1.
        String prefix = "0 0 0 1 1 0";
        Scenario<?> snapshot = ObjectScenarios.singleScanner(2);
        assertThat(linearizationsAfter(snapshot, prefix + " 0 1"))
                .containsExactly("p0 scan -> [0]; p1 write(0, 1) -> done");
        assertThat(linearizationsAfter(snapshot, prefix + " 1 0"))
                .containsExactly("p1 write(0, 1) -> done; p0 scan -> [1]");
    }

    private List<String> linearizationsAfter(Scenario<?> scenario, String schedule) {
        List<Story.Step> steps =
                explorer.replay(scenario, schedule).story().orElseThrow().steps();
        return steps.get(steps.size() - 1).linearizations();
    }

    @Test
    void aScannerThatDoesNotClearTheForwardedValuesIsCaught() {
        Scenario<?> mutant = ObjectScenarios.singleScanner(2)
                .mutate(Mutation.dropWrite("forwarded").in("scan"));
        assertThat(explorer.verify(mutant).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void threeProcessesUpdateAndScanLinearizably() {
        ObjectScenarios.anyScanner(3).check();
    }
}
