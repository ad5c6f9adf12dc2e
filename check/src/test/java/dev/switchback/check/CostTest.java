package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.register.ArrayRegister;
import dev.switchback.register.Environment;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CostTest {
    private static final Explorer EXPLORER = Explorer.create();
    private static final ArrayRegister<Object> SLOTS = ArrayRegister.of("slots");

    private record Split(Shared shared) implements Abortable<String, String, String> {
        @Override
        public Outcome<String, String> invoke(int process, String request, String inherited) {
            return shared.split(process).equals("stop") ? new Commit<>("stop") : new Abort<>("crowded");
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }

    private record Swap(Shared shared) implements WaitFree<String, String, String> {
        @Override
        public String apply(int process, String request, String inherited) {
            return "swapped " + X.getAndSet(shared, 1);
        }
    }

    private static Scenario<?> chain(int processes) {
        return Scenario.ofStage(
                "chain",
                processes,
                () -> new Split(new Shared()).then(new Split(new Shared())).orElse(new Swap(new Shared())),
                process -> "enter");
    }

    @Test
    void aChainIsCountedAloneAndAtWorstStageByStage() {
        CostReport report = EXPLORER.cost(chain(2));
        Cost split = new Cost(2, 2, 0, 0, 2, 0, 4);
        assertThat(report.solo()).containsExactly(new OperationCost("enter", split, Map.of("Split", split), true));
        assertThat(report.soloRegisters()).isEqualTo(2);
        assertThat(report.soloPrimitive()).isEqualTo(Primitive.READ_WRITE);

        OperationCost worst = report.worstCase().get(0);
        assertThat(worst.stages())
                .containsExactly(
                        entry("Split", split), entry("Split (2)", split), entry("Swap", new Cost(0, 0, 1, 0, 0, 0, 1)));
        assertThat(worst.total()).isEqualTo(new Cost(4, 4, 1, 0, 4, 0, 9));
        assertThat(report.registers()).isEqualTo(5);
        assertThat(report.primitive()).isEqualTo(Primitive.SWAP_OR_ADD);
    }

    @Test
    void theWorstCaseLeavesOutPathsThatNoScheduleTakes() {
        CostReport report = EXPLORER.cost(Shared.scenario(
                2,
                (shared, caller) -> caller.run("op", () -> {
                    X.setVolatile(shared, 1);
                    if (X.getVolatile(shared) == 0) {
                        Y.compareAndSet(shared, 0, 1);
                    }
                })));
        assertThat(report.worstCase().get(0).total().steps()).isEqualTo(2);
        assertThat(report.primitive()).isEqualTo(Primitive.READ_WRITE);
        assertThat(report.registers()).isEqualTo(1);
    }

    @Test
    void fencesAreCountedByKindUnderEitherMemoryModel() {
        Scenario<Shared> scenario = Shared.scenario(
                1,
                (shared, caller) -> caller.run("op", () -> {
                    X.setRelease(shared, 1);
                    Environment.fullFence();
                    Shared.heavyFence();
                }));
        for (Memory memory : Memory.values()) {
            assertThat(EXPLORER.cost(scenario.memory(memory)).worstCase().get(0).total())
                    .isEqualTo(new Cost(0, 1, 0, 0, 1, 1, 1));
        }
    }

    @Test
    void anOperationThatCanSpinIsUnboundedExceptAlone() {
        CostReport report =
                EXPLORER.cost(Shared.scenario(2, (shared, caller) -> caller.call("next", shared::lockedIncrement)));
        assertThat(report.solo().get(0).bounded()).isTrue();
        assertThat(report.worstCase().get(0).bounded()).isFalse();
    }

    @Test
    void aScenarioTooLargeToExploreGetsItsSoloCountsAndAReason() {
        int processes = Scenario.MAX_PROCESSES;
        CostReport report = EXPLORER.cost(Scenario.of(
                "scan",
                processes,
                () -> SLOTS.newArray(processes),
                (slots, caller) -> caller.run("scan", () -> {
                    for (int i = 0; i < processes; i++) {
                        SLOTS.getVolatile(slots, i);
                    }
                })));
        assertThat(report.solo().get(0).total().reads()).isEqualTo(processes);
        assertThat(report.worstCase()).isEmpty();
        assertThat(report.result().orElseThrow().message()).contains("at most 16 processes");
    }

    @Test
    void anyProcessCanBeCountedAlone() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            caller.call("get", () -> X.getVolatile(shared) / caller.id());
        });
        assertThat(EXPLORER.soloCost(scenario, 1).solo().get(0).total().steps()).isEqualTo(1);
        assertThatIllegalStateException()
                .isThrownBy(() -> EXPLORER.soloCost(scenario))
                .withMessageContaining("p0 throws java.lang.ArithmeticException");
        assertThatIllegalArgumentException().isThrownBy(() -> EXPLORER.soloCost(scenario, 2));
    }
}
