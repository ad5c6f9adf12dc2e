package dev.switchback.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.switchback.bench.Contestant;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** {@code stress} and {@code bench}, and what all commands share. */
class MeasuringCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int run(String... arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }

    @Test
    void everyCommandHasHelpWithAnExample() {
        List<CommandLine> commands =
                new ArrayList<>(Main.commandLine().getSubcommands().values());
        commands.add(Main.commandLine());
        assertThat(commands).hasSize(14).allSatisfy(command -> {
            assertThat(command.getCommandSpec().findOption("--help")).isNotNull();
            assertThat(command.getUsageMessage()).containsPattern("Examples?:\\s+(\\./)?switchback ");
        });
    }

    @ParameterizedTest
    @CsvSource({
        "benhc,                 Did you mean",
        "--json list,           behind the command",
        "bench nothing,         no name contains 'nothing'",
        "stress (,              no name contains '('",
        "bench --forks 0,       --forks must be from 1 to 100",
        "bench --millis soon,   is not an int",
        "bench --fence none,    --fence"
    })
    void aMistakeIsNamedWithoutAStackTrace(String arguments, String message) {
        assertThat(run(arguments.split(" "))).isEqualTo(2);
        assertThat(err.toString()).contains(message).doesNotContain("\tat ");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aFolderThatCannotTakeTheReportIsRefusedBeforeAnythingRuns() throws IOException {
        assertThat(run(
                        "bench",
                        "--report",
                        Files.createFile(folder.resolve("file")).toString()))
                .isEqualTo(2);
        assertThat(err.toString()).contains("cannot write a report").doesNotContain("[1/");
    }

    @Test
    void namesAreFilteredWithoutRegardToCase() {
        assertThat(run("stress", "--list", "--json", "asymmetricfence")).isZero();
        assertThat(JsonParser.parseString(out.toString()).getAsJsonArray().getAsString())
                .isEqualTo("bias.AsymmetricFenceTest");
    }

    @Test
    void everyComparisonHasItsBaseline() {
        List<Contestant> all = Contestant.all();
        assertThat(all.stream().filter(contestant -> !contestant.baseline().isEmpty()))
                .isNotEmpty()
                .allMatch(contestant ->
                        all.stream().anyMatch(other -> other.type() == contestant.type() && other.isBaseline()));
    }

    @Test
    void theReportIsWrittenAfterEachBenchmarkAndNeedsNoOtherFile() throws IOException {
        List<String> pagesSeen = new ArrayList<>();
        PrintWriter watching = new PrintWriter(err, true) {
            @Override
            public PrintWriter printf(String progress, Object... values) {
                try {
                    pagesSeen.add(Files.readString(folder.resolve("index.html")));
                } catch (IOException missing) {
                    throw new AssertionError(missing);
                }
                return this;
            }
        };
        int status = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(watching)
                .execute(
                        "bench",
                        "--forks=1",
                        "--millis=10",
                        "--json",
                        "--report=" + folder,
                        "ResetBench.atomic",
                        "ResetBench.create");

        assertThat(status).as("%s", err).isZero();
        assertThat(pagesSeen.get(1)).contains("Incomplete: 1 of 2", "atomicBoolean");
        assertThat(JsonParser.parseString(out.toString()).getAsJsonArray()).hasSize(2);
        assertThat(folder.resolve("jmh.json")).content().isEqualToIgnoringWhitespace(out.toString());
        assertThat(folder.resolve("index.html"))
                .content()
                .contains(
                        Runtime.version().toString(),
                        "Heavy fence",
                        "times as fast as atomicBoolean",
                        "Steps against n")
                .doesNotContain("Incomplete", "src=", "href=", "NaN");
    }
}
