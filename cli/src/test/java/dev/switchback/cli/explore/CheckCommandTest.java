package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class CheckCommandTest {
    private static final String ATOMIC = "java.util.concurrent.atomic.AtomicInteger";

    @TempDir
    private Path folder;

    @Test
    void aClassThatHoldsExitsWithZero() {
        Run run = Run.of(
                "check",
                ATOMIC + "(5)",
                "--threads",
                "incrementAndGet() | addAndGet(2) get()",
                "--memory",
                "tso",
                "--json");

        assertThat(run.exits(0).field("verdict")).isEqualTo("holds");
        assertThat(run.field("memory")).isEqualTo("tso");
        assertThat(run.object().keySet())
                .contains("name", "processes", "states", "seconds", "assumptions")
                .doesNotContain("violation");
    }

    @Test
    void aNestedClassOnTheClassPathIsViolatedAndItsScheduleReplays() throws IOException {
        Path source = Files.writeString(
                folder.resolve("Outer.java"),
                "class Outer { static class Racy { int count; int next() { return count++; } } }");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();

        Run found = Run.of(
                "check", "Outer.Racy", "--class-path", folder.toString(), "--threads", "next() | next()", "--json");
        Run replayed = Run.of(
                "check",
                "Outer$Racy",
                "-cp",
                folder.toString(),
                "--threads",
                "next() | next()",
                "--replay",
                found.field("schedule"));

        assertThat(found.exits(1).field("violation")).isEqualTo("not-linearizable");
        assertThat(replayed.exits(1).out())
                .contains(found.field("story"))
                .containsPattern("writes count = 1 +Outer.java:1");
    }

    @Test
    void callsAreDealtOutUntilAScenarioFails() {
        Run racy = Run.of("check", "java.util.HashMap", "--calls", "put(1, 1) size()", "--json")
                .exits(1);
        Run safe = Run.of("check", ATOMIC, "--calls", "incrementAndGet() get()", "--max-calls", "2", "--json")
                .exits(0);

        assertThat(racy.field("threads")).isEqualTo("put(1, 1) | put(1, 1)");
        assertThat(safe.field("scenariosHeld")).isEqualTo("4");
    }

    @Test
    void costsComeInTheFormatOfCost() {
        JsonObject json = Run.of("check", ATOMIC, "--threads", "incrementAndGet() | set(1)", "--cost", "--json")
                .exits(0)
                .object();

        for (String part : List.of("solo", "worstCase")) {
            JsonObject counts = json.getAsJsonObject(part);
            assertThat(List.of("steps", "fences", "rmw", "reads"))
                    .map(name -> counts.get(name).getAsInt())
                    .containsExactly(1, 1, 1, 0);
        }
    }

    @Test
    void aUsersTextStaysTextInThePicture() throws Exception {
        Path picture = folder.resolve("story.svg");
        Run.of(
                        "check",
                        "java.util.HashMap",
                        "--threads",
                        "put(\"<b>&\\0\", 1) | put(\"<b>&\\0\", 2)",
                        "--svg",
                        picture.toString())
                .exits(1);

        Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains("<b>&");
    }

    @Test
    void aLimitOrWhatIsNotModelledIsInconclusive() {
        assertThat(Run.of("check", ATOMIC, "--threads", "incrementAndGet() | incrementAndGet()", "--max-states", "2")
                        .exits(3)
                        .out())
                .contains("--max-states");
        assertThat(Run.of("check", "java.io.File(\"x\")", "--threads", "exists()")
                        .exits(3)
                        .out())
                .contains("can do no I/O");
    }

    @Test
    void badUsageIsNamed() {
        Run.of("check", "java.util.HashMpa", "--threads", "size()").isBadUsage("Did you mean: java.util.HashMap");
        Run.of("check", "java.util.HashMap", "--threads", "sise()").isBadUsage("Did you mean: size");
        Run.of("check", "java.util.HashMap").isBadUsage("give either --threads");
        Run.of("check", "java.util.HashMap", "--calls", "size()", "--max-calls", "1")
                .isBadUsage("from 2 to 12");
        Run.of("check", "java.util.HashMap", "--threads", "size()", "--replay", "0 0 0")
                .isBadUsage("is not possible");
        Run.of("check", "Absent", "-cp", folder.resolve("absent").toString(), "--threads", "a()")
                .isBadUsage("on the class path");
    }
}
