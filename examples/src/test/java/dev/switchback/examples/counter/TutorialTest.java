package dev.switchback.examples.counter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.WaitFree;
import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import dev.switchback.check.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The steps of docs/tutorial.md. */
class TutorialTest {
    static Effect<Long, Long> increment(Long count, Object request) {
        return new Effect<>(count + 1, count);
    }

    static Scenario<?> counting(Supplier<Abortable<CountRequest, Long, Long>> firstStage) {
        Script<WaitFree<CountRequest, Long, Long>> once =
                (chain, caller) -> caller.call("increment", () -> chain.apply(caller.id(), CountRequest.INCREMENT));
        return Scenario.of("counter", 2, () -> firstStage.get().orElse(new AtomicCount()), once)
                .linearizable(0L, TutorialTest::increment)
                .memory(Memory.TSO);
    }

    @Test
    void theFirstAttemptFailsAsTheTutorialShows() throws IOException {
        Result result = Explorer.create().verify(counting(HastyCount::new));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);

        Matcher shown = Pattern.compile("Schedule: (.+)").matcher(Files.readString(Path.of("../docs/tutorial.md")));
        assertThat(shown.find()).isTrue();
        Result replayed = Explorer.create().replay(counting(HastyCount::new), shown.group(1));
        assertThat(replayed.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(replayed.story().orElseThrow().steps())
                .filteredOn(step -> step.text().equals("returns 1"))
                .hasSize(2);
    }

    @Test
    void theSecondAttemptHolds() {
        counting(BiasedCount::new).check();
    }

    @Test
    void theOwnerAloneRunsNoFenceAndNoAtomicInstruction() {
        CostReport report = Explorer.create().cost(counting(BiasedCount::new));
        Cost solo = report.solo().get(0).total();
        Cost worst = report.worstCase().get(0).total();
        assertThat(solo).isEqualTo(new Cost(3, 1, 0, 1, 0, 0, 4));
        assertThat(worst).isEqualTo(new Cost(6, 2, 2, 1, 0, 1, 9));
    }
}
