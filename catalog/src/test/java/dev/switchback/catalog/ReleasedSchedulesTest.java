package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counterexamples as version 0.1.0 printed them under TSO. Users keep such schedules, so they must go on replaying. */
class ReleasedSchedulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tas-as-published | 3 | NOT_LINEARIZABLE | 1 1 1 0 0 0 0 0 1 0 0 0 1 2 2 2
            tas-stage-as-published | 3 | NOT_COMPOSABLE | 1 1 1 1 0 0 0 0 0 0 1 0 0 0 1 2 2 2
            consensus-wrapper-as-published | 2 | NOT_LINEARIZABLE | 0 0 0 0 0 0 0 0 0 0 0 0 0 1 1 0 0 0 1 1 1
            consensus-bakery-wrapper-as-published | 1 | NOT_LINEARIZABLE | 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
            consensus-split-as-published | 3 | PROGRESS | 0 0 0 0 0 0 0 0 1 1 1 1 1 1 2 2 2 2
            consensus-bakery-as-published | 2 | NOT_LINEARIZABLE | 1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 0
            consensus-stage-bakery-as-published | 2 | NOT_COMPOSABLE | 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 0
            splitter-open-door | 2 | TASK | 0 0 0 1 1 1
            renaming-late-door | 2 | TASK | 1 1 1 0 0 0 0 1
            exchanger-split-answer | 2 | TASK | 1 1 0 0 1 1 0 0
            cas-register-blind-write | 2 | NOT_LINEARIZABLE | 1 0 0
            snapshot-no-forwarding | 3 | NOT_LINEARIZABLE | 0 0 0 0 1 2 0 0 0 0
            snapshot-n-writers-one-pass | 3 | NOT_LINEARIZABLE | 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1 2 2 2 2 2 2 2 2 0
            universal-without-second-look | 2 | NOT_LINEARIZABLE | 1 1 1 1 1 1 1 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 f0 0 0 0 0 0 1 1 1
            universal-without-helping | 2 | STEP_BOUND | 0 0 0 0 0 1 1 1 1 1 1 1 1 1 f1 1 1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 f1 1 1 1 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
            lock-without-heavy-fence | 3 | NOT_LINEARIZABLE | 0 0 0 0 1 1 1 1 1 1 1 1 f1 1 1 1 1
            switchback-without-heavy-fence | 3 | NOT_LINEARIZABLE | 0 0 0 0 0 f0 0 0 0 f0 0 0 f0 0 0 0 0 0 0 f0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 2 2 2 2 2 f2 2 2 2 2 2 2 2 2 f2 2 2 2 2 2 2 2 2 f2 2 2
            """)
    void stillShowsItsFault(String name, int processes, Violation kind, String schedule) {
        Result result =
                Explorer.create().replay(Catalog.named(name).scenario(processes).memory(Memory.TSO), schedule);
        assertThat(result.violation()).as("%s", result).hasValue(kind);
        assertThat(schedule).startsWith(result.story().orElseThrow().schedule());
    }
}
