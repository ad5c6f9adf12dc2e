package dev.switchback.bench.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpinRaceTest {
    private static final String REPORT = """
            State-vector 44 byte, depth reached 20, errors: 0
            1.25e+07 states, stored
              128.730\ttotal actual memory usage
            """;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private int run(String... arguments) throws InterruptedException {
        PrintStream stream = new PrintStream(printed, true, UTF_8);
        return SpinRace.run(List.of(arguments), stream, stream);
    }

    @Test
    void theExplorerIsTimedInAJvmOfItsOwn() throws InterruptedException {
        assertThat(run("--alone", "splitter:3")).isZero();
        assertThat(printed.toString(UTF_8)).containsPattern("splitter:3 +explorer +[0-9.]+ s .* 52 outcomes");
    }

    @Test
    void badUsageIsExplainedBeforeAnySearch(@TempDir Path empty) throws InterruptedException {
        assertThat(run()).isEqualTo(2);
        assertThat(run(empty.toString())).isEqualTo(2);
        assertThat(run("--alone", "splitter:2", "splitter:17")).isEqualTo(2);
        assertThat(printed.toString(UTF_8))
                .contains("there is no model", "not splitter:17", "usage:")
                .doesNotContain("outcomes");
    }

    @Test
    void onlyACompleteSearchWithoutErrorsCountsForSpin() throws IOException {
        assertThat(Spin.summarize(REPORT)).isEqualTo("12,500,000 states, 129 MiB");
        assertThatIOException().isThrownBy(() -> Spin.summarize(REPORT.replace("errors: 0", "errors: 1")));
        assertThatIOException().isThrownBy(() -> Spin.summarize("Warning: Search not completed\n" + REPORT));
    }
}
