package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
                .contains("raise it with --max-states");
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

    @Test
    void callsAfterTheThreadsAreJudgedByTheSpecificationIfThereIsOne() {
        String[] lost = {"check", "java.util.HashMap", "--threads", "put(1, 1) | put(2, 2)", "--after", "size()"};

        Run.of(lost).exits(1);
        Run.of(with(lost, "--specification", "none")).exits(0);
        Run.of("check", ATOMIC + "(1)", "--threads", "get() | get()", "--specification", ATOMIC + "(2)")
                .exits(1);
        Run.of(with(lost, "--specification", "java.util.HashMop")).isBadUsage("Did you mean: java.util.HashMap");
    }

    @Test
    void aGroupOfCallsStaysOnOneThread() {
        String[] list = {
            "check", "java.util.BitSet", "--calls", "size()", "--max-calls", "3", "--after", "cardinality()"
        };

        Run.of(with(list, "--one-thread", "set(1) set(2)")).exits(0);
        Run.of(with(list, "--one-thread", "set(1)", "--one-thread", "set(2)")).exits(1);
    }

    @Test
    void aWaitRunsOutAsTheOptionSays() {
        String[] poll = {"check", "java.util.concurrent.LinkedBlockingQueue", "--threads", "poll(1, HOURS) | size()"};

        Run.of(with(poll, "--timeouts", "last")).exits(0);
        assertThat(Run.of(with(poll, "--timeouts", "never", "--json")).exits(1).field("violation"))
                .isEqualTo("deadlock");
    }

    @Test
    void aProgressConditionCanBeAskedFor() {
        String[] locked = {"check", "java.util.Vector", "--threads", "add(1) | add(2)", "--progress"};

        assertThat(Run.of(with(locked, "lock-free", "--json")).exits(1).field("violation"))
                .isEqualTo("progress");
        Run.of(with(locked, "owner-only")).isBadUsage("lock-free or wait-free");
    }

    @Test
    void aSettingHasToExistAndToBeANumber() {
        String[] get = {"check", ATOMIC, "--threads", "get()", "--setting"};

        assertThat(Run.of(with(get, "bias.streak=3")).exits(0).out()).contains("bias.streak is 3");
        Run.of(with(get, "bias.steak=3")).isBadUsage("these exist: bias.places, bias.streak");
        Run.of(with(get, "bias.streak")).isBadUsage("a name and a whole number");
    }

    @Test
    void aClassPathThatHoldsNoClassesIsRefusedWithTheCause() throws IOException {
        String[] any = {"check", "Any", "--threads", "get()", "--class-path"};

        Run.of(with(any, folder + File.separator + "*")).isBadUsage("there are none");
        Run.of(with(any, Files.writeString(folder.resolve("Any.class"), "").toString()))
                .isBadUsage("is a class file");
        Run.of(with(any, Files.writeString(folder.resolve("cut.jar"), "PK").toString()))
                .isBadUsage("is damaged");
        Run.of(with(any, "one.jar", "other.jar")).isBadUsage("put it in quotes");
    }

    private static String[] with(String[] arguments, String... more) {
        return Stream.concat(Stream.of(arguments), Stream.of(more)).toArray(String[]::new);
    }
}
