package dev.switchback.catalog;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs what docs/safe-composition.md and docs/papers.md show. */
class ManualTest {
    private static final Path PAGE = Path.of("..", "docs", "papers.md");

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
        Matcher shown = Pattern.compile("--replay '(.+?)'").matcher(Files.readString(PAGE));
        assertThat(shown.find()).isTrue();
        Result result =
                Explorer.create().replay(Catalog.named("tas-as-published").scenario(3), shown.group(1));

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    }
}
