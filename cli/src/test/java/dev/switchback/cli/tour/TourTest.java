package dev.switchback.cli.tour;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TourTest {
    private final StringWriter screen = new StringWriter();

    @Test
    void theTourPassesAndFitsOneScreen() throws InterruptedException {
        assertThat(Tour.standard().run(new PrintWriter(screen, true)))
                .as("%s", screen)
                .isTrue();
        assertThat(screen.toString()).contains("Heavy fence: ", "rough figures", "checks passed");
        assertThat(screen.toString().lines()).hasSizeLessThanOrEqualTo(40).allMatch(line -> line.length() <= 100);
    }

    @Test
    void aPauseInGrantsIsWaitedOut() {
        int[] batches = {0};
        assertThat(Runs.untilFast(() -> batches[0]++, () -> batches[0] == 5)).isEqualTo(5);
    }

    @Test
    void withJsonNothingElseIsPrinted() throws InterruptedException {
        Tour tour = new Tour(List.of(stop -> stop.check("label", "\"quoted\"", false)));
        assertThat(tour.runAsJson(new PrintWriter(screen, true))).isFalse();
        JsonObject findings = JsonParser.parseString(screen.toString()).getAsJsonObject();
        assertThat(findings.get("passed").getAsBoolean()).isFalse();
        assertThat(findings.getAsJsonArray("checks")
                        .get(0)
                        .getAsJsonObject()
                        .get("measured")
                        .getAsString())
                .isEqualTo("\"quoted\"");
    }

    @Test
    void aFailedCheckOrAnExceptionFailsTheTourAndTheRestStillRuns() throws InterruptedException {
        Tour tour = new Tour(List.of(
                stop -> stop.check("wrong", "a lost update", false),
                stop -> Runs.onTwoThreads(thread -> {
                    throw new IllegalStateException("broken");
                }),
                stop -> stop.check("right", "as expected", true)));
        assertThat(tour.run(new PrintWriter(screen, true))).isFalse();
        assertThat(screen.toString()).contains("broken", "2 of 3 checks FAILED");
    }
}
