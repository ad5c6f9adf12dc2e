package dev.switchback.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Set;
import org.junit.jupiter.api.Test;

class RunCountsTest {
    @Test
    void aMonitorNeedsItsClassAndThoseWithItsBusyBlocks() {
        RunCounts counts = counts(
                "monitor|a.Document|java.lang.Object|a.Cursor a.Cursor|1000|100|10",
                "monitor|a.Document|java.lang.Object|a.Seldom a.Seldom|1|0|0",
                "monitor|a.List$$Generated/0x1|a.List java.lang.Object|a.List a.List|500|0|0",
                "monitor|java.lang.Object||a.Cache$Entry a.Cache|300|0|0",
                "monitor|java.lang.Object||- a.Cache|1|0|0",
                "monitor|java.lang.Class|java.lang.Object|a.Cursor a.Cursor|200|0|0");

        assertThat(counts.monitors(name -> !name.startsWith("java.lang.")))
                .extracting(MonitorUse::entries, MonitorUse::stayed, MonitorUse::isWaitedOn, MonitorUse::classes)
                .containsExactly(
                        tuple(1001L, 0.9, false, Set.of("a.Cursor", "a.Document")),
                        tuple(500L, 1.0, false, Set.of("a.List")),
                        tuple(300L, 1.0, true, Set.of("a.Cache", "a.Cache$Entry")),
                        tuple(200L, 1.0, false, Set.of()));
    }

    @Test
    void progressIsMeasuredWhereTheProgramWorksSteadily() {
        RunCounts first =
                counts("point|start-up|900000|2|0", "point|inner loop|900000000|20|0", "point|request|1000|19|0");
        Set<String> points = first.progressPoints(2);

        assertThat(points).containsExactly("request");
        RunCounts trial = counts("point|request|1500|19|900");
        assertThat(trial.progressAgainst(first, points)).isEqualTo(1.5);
        assertThat(trial.warmRateAgainst(first, points)).isEqualTo(0.9);
    }

    private static RunCounts counts(String... lines) {
        RunCounts counts = new RunCounts();
        for (String line : lines) {
            counts.add(line.replace('|', '\t'));
        }
        return counts;
    }
}
