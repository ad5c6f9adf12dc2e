package dev.switchback.catalog;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import dev.switchback.tas.TestAndSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs what docs/catalog.md shows. */
class ManualTest {
    private static final Path PAGE = Path.of("..", "docs", "catalog.md");

    static Scenario<?> chain(int processes) {
        return Scenario.ofStage("chain", processes, TestAndSet::registers, process -> TEST_AND_SET)
                .linearizable(false, (Boolean taken, Attempt attempt) -> new Effect<>(true, !taken));
    }

    @Test
    void theChainIsLinearizable() {
        chain(3).check();
    }

    @Test
    void theStageIsSafelyComposable() {
        Constraint<Attempt, Standing> constraint = Constraint.testAndSet(TEST_AND_SET, Standing.MAY_WIN);
        SafeComposition.of(false, (Boolean taken, Attempt attempt) -> new Effect<>(true, !taken), constraint)
                .inheriting(List.of(Standing.values()))
                .scenario("A1", 3, RegisterTestAndSet::new, process -> List.of(TEST_AND_SET))
                .memory(Memory.TSO)
                .check();
    }

    @Test
    void theCounterexampleOnThePageReplays() throws IOException {
        String label = "Schedule: ";
        String schedule = Files.readAllLines(PAGE).stream()
                .filter(line -> line.startsWith(label))
                .findFirst()
                .orElseThrow()
                .substring(label.length());
        Result result =
                Explorer.create().replay(Catalog.named("tas-as-published").scenario(3), schedule);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    }
}
