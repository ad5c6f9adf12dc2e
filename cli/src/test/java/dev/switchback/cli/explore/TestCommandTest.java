package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.switchback.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestCommandTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String STRESS = StressSamples.class.getName();

    static final class Racy {
        static int hits;

        public static void main(String[] arguments) throws InterruptedException {
            Thread other = new Thread(() -> hits++, "other\u001b[2J");
            other.start();
            hits++;
            other.join();
            assert hits == 2 + arguments.length : "lost one";
        }
    }

    @Test
    void aFaultIsPrintedWithItsTraceItsStackAndAScheduleThatReplays() {
        StringWriter out = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .execute("test", Racy.class.getName(), "-cp", CLASS_PATH);
        JsonObject found = test(Racy.class.getName()).exits(1).object();
        JsonObject replayed = test(
                        Racy.class.getName() + "#main",
                        "--replay",
                        found.get("schedule").getAsString())
                .exits(1)
                .object();

        assertThat(status).isEqualTo(1);
        assertThat(out.toString())
                .startsWith("TestCommandTest$Racy#main: violated (2 threads, sc, ")
                .contains(
                        "reads Racy.hits = 0",
                        "AssertionError: lost one",
                        "\tat " + Racy.class.getName() + ".main(",
                        "Schedule: v2+t0 ")
                .doesNotContain("\u001b");
        assertThat(found.get("violation").getAsString()).isEqualTo("exception");
        assertThat(replayed.get("story")).isEqualTo(found.get("story"));
    }

    static final class Asserting {
        public static void main(String[] arguments) {
            assertThat(arguments).isEmpty();
        }
    }

    @Test
    void aMissingLibraryIsPointedOut() {
        StringWriter out = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .execute("test", Asserting.class.getName(), "-cp", "target/test-classes");

        assertThat(status).as("inconclusive").isEqualTo(3);
        assertThat(out.toString()).contains("--class-path needs the test's libraries");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PlainMessage    | java | 1 | 0, 0 acceptable; 0, 1 acceptable; 1, 0 forbidden; 1, 1 acceptable-interesting
            PlainMessage    | tso  | 0 | 0, 0 acceptable; 0, 1 acceptable; 1, 1 acceptable-interesting
            VolatileMessage | java | 0 | 0, 0 acceptable; 0, 1 acceptable; 1, 1 acceptable-interesting
            Unlisted        | java | 1 | ["a"] acceptable; b unlisted
            VolatileSignal  | java | 0 | TERMINATED acceptable
            PlainSignal     | java | 3 | TERMINATED acceptable
            ToleratedLoss   | java | 0 | STALE acceptable; TERMINATED acceptable
            """)
    void listsEachReachableOutcomeBesideItsRule(String name, String memory, int status, String outcomes) {
        JsonObject report =
                test(STRESS + "$" + name, "--memory", memory).exits(status).object();

        assertThat(report.getAsJsonArray("reached").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(row -> row.get("outcome").getAsString() + " "
                                + row.get("expect").getAsString())
                        .collect(Collectors.joining("; ")))
                .isEqualTo(outcomes);
        assertThat(report.get("reachedAll").getAsBoolean()).isEqualTo(status != 3);
    }

    @Test
    void aClassWithSeveralTestsPrintsALineForEachAndThenTheFailures() {
        Run text = Run.of("test", STRESS, "-cp", CLASS_PATH).exits(1);
        List<JsonElement> json = test(STRESS).exits(1).json().getAsJsonArray().asList();

        assertThat(text.out())
                .containsSubsequence(
                        "$LostWakeUp: violated",
                        "$PlainMessage: violated (2 threads, java",
                        "1, 0  forbidden    The flag without the data.",
                        "$VolatileSignal: holds",
                        "--- StressSamples$LostWakeUp",
                        "The outcome STALE is forbidden",
                        "actor waits at StressSamples.java:",
                        "--- StressSamples$PlainSignal",
                        "STALE is not ruled out");
        assertThat(json).hasSize(7);
        assertThat(json.get(0).getAsJsonObject().get("violation").getAsString()).isEqualTo("forbidden-outcome");
    }

    @Test
    void mistakesAreRefused() {
        test("no.Such").isBadUsage("there is no class 'no.Such'");
        test("").isBadUsage("there is no class ''");
        test("java.lang.String").isBadUsage("has no main method");
        test(Racy.class.getName() + "#other").isBadUsage("it has main");
        test(STRESS, "--replay", "v2 0").isBadUsage("take one test");
        test(Racy.class.getName(), "--replay", "0 1").isBadUsage("begins with a mark");
        test(Racy.class.getName(), "--replay", "v2+t5 0").isBadUsage("impossible part");
        test(Racy.class.getName(), "--replay", "v2+t0 0*99999999").isBadUsage("more than");
        test(Racy.class.getName(), "--replay", "v2+t0 9").isBadUsage("");
        test(Racy.class.getName(), "--setting", "x").isBadUsage("a name and a whole number");
    }

    private static Run test(String selector, String... options) {
        List<String> arguments = new ArrayList<>(List.of("test", selector, "--json", "-cp", CLASS_PATH));
        arguments.addAll(List.of(options));
        return Run.of(arguments.toArray(String[]::new));
    }
}
