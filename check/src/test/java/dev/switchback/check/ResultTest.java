package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.task.Tasks;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a result says beside its verdict. */
class ResultTest {
    private static final Scenario<Shared> RACY =
            Shared.scenario(2, (shared, caller) -> caller.call("next", shared::racyIncrement));
    private static final Scenario<Shared> LOCKED =
            Shared.scenario(2, (shared, caller) -> caller.call("next", shared::lockedIncrement));

    private record Never(boolean returned) implements Monitor {
        @Override
        public Monitor invoked(int process, Object request) {
            return this;
        }

        @Override
        public Monitor returned(int process, Object response) {
            return new Never(true);
        }

        @Override
        public String violation() {
            return returned ? "Deadlock: p0 throws." : null;
        }
    }

    private static String restsOn(Scenario<?> scenario) {
        return String.join("\n", scenario.check().assumptions());
    }

    @Test
    void eachViolationHasItsKindInASearchAndInAReplay() {
        Map<Violation, Scenario<?>> scenarios = Map.of(
                Violation.NOT_LINEARIZABLE, RACY.linearizable(0, Shared.COUNTER),
                Violation.DEADLOCK, LOCKED.mutate(Mutation.dropWrite("y")),
                Violation.EXCEPTION,
                        Shared.scenario(1, (shared, caller) -> caller.call("op", () -> 1 / shared.racyIncrement())),
                Violation.PROGRESS, LOCKED.progress(Progress.WAIT_FREE),
                Violation.STEP_BOUND, RACY.stepBound(1),
                Violation.TASK, RACY.monitor(Tasks.renaming().monitor()),
                Violation.MONITOR, RACY.monitor(new Never(false)));
        scenarios.forEach((kind, scenario) -> {
            Result result = Explorer.create().verify(scenario);
            assertThat(result.violation()).hasValue(kind);
            assertThat(Explorer.create()
                            .replay(scenario, result.story().orElseThrow().schedule())
                            .violation())
                    .hasValue(kind);
        });
        assertThat(RACY.check().violation()).isEmpty();
    }

    @Test
    void aVerdictListsWhatItRestsOnAndNothingElse() {
        assertThat(restsOn(RACY))
                .contains("model is SC", "2 processes")
                .doesNotContain("forgetful", "symmetric", "folded");
        assertThat(restsOn(LOCKED.memory(Memory.TSO)))
                .contains("model is TSO", "Spin loops were folded", "Shared.java:");
        assertThat(restsOn(RACY.forgetful())).contains("is forgetful");
        assertThat(restsOn(RACY.forgetfulStages())).contains("forgetfulStages");
        assertThat(restsOn(Tasks.splitter("stop", "right", "down")
                        .scenario("splitter", List.of(0, 0), Shared::new, (shared, id, input) -> shared.split(id))))
                .contains("symmetric");
        assertThat(RACY.check().toString()).contains("This rests on:\n  The memory model is SC");
    }
}
