package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code modes}, and what {@code --memory java} adds to the others. */
class ModesCommandTest {
    @TempDir
    private static Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Path source = Files.writeString(folder.resolve("Note.java"), """
                class Note {
                    int text; boolean ready;
                    void write() { text = 1; ready = true; }
                    int read() { return ready ? text : -1; }
                }
                """);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
    }

    private static Run onNote(String command, String... more) {
        return Run.of(Stream.concat(
                        Stream.of(command, "Note", "-cp", folder.toString(), "--threads", "write() | read()"),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    private static List<String> objects(Run run, String list, String... fields) {
        return run.object().getAsJsonArray(list).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(object -> words(object, fields))
                .toList();
    }

    private static String words(JsonObject object, String... fields) {
        return String.join(
                " ",
                Stream.of(fields).map(field -> object.get(field).getAsString()).toList());
    }

    @Test
    void itProposesTheRepairAndExitsWithOne() {
        Run run = onNote("modes", "--json").exits(1);

        assertThat(objects(run, "sites", "file", "line", "has", "needs", "tooWeak"))
                .containsExactlyInAnyOrder(
                        "Note.java 3 plain plain false",
                        "Note.java 3 plain release true",
                        "Note.java 4 plain acquire true",
                        "Note.java 4 plain plain false");
        assertThat(onNote("modes").exits(1).out()).contains("TOO WEAK", "stale: misses", "for these scenarios only");
    }

    @Test
    void itTakesANameFromTheCatalog() {
        Run run = Run.of("modes", "splitter", "--processes", "2", "--json").exits(0);

        assertThat(objects(run, "sites", "file", "tooWeak")).containsOnly("Splitter.java false");
        assertThat(Run.of("modes", "splitter-open-door").exits(1).out()).contains("No modes repair this");
        Run.of("modes", "splitter", "--max-states", "1").exits(3);
    }

    @Test
    void racesAreListedWithBothLines() {
        assertThat(objects(
                        onNote("check", "--memory", "java", "--json").exits(1), "races", "variable", "first", "second"))
                .contains("ready Note.java:3 Note.java:4");
        assertThat(onNote("check", "--memory", "java", "--fail-on-race", "--json")
                        .exits(1)
                        .field("violation"))
                .isEqualTo("data-race");
    }

    @Test
    void mistakesAreBadUsage() {
        onNote("check", "--fail-on-race").isBadUsage("needs --memory java");
        onNote("modes", "--memory", "tso").isBadUsage("--memory java only");
        onNote("modes", "--processes", "2").isBadUsage("no --processes");
        Run.of("modes", "Note").isBadUsage("give either --threads");
        Run.of("modes", "tass").isBadUsage("did you mean 'tas'");
        Run.of("modes", "tas", "-n", "0").isBadUsage("--processes must be");
    }
}
