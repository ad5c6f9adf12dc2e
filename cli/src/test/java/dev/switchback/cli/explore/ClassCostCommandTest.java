package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.switchback.cli.report.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassCostCommandTest {
    private static final String TEXTBOOK = Textbook.class.getName() + "$";
    private static final String QUEUE = "java.util.concurrent.LinkedBlockingQueue";

    /**
     * The counts are worked out from the algorithms. A push reads the top and swaps it; each rival's push can make it do that
     * once more, with a new node of 12 + 4 + 4 bytes. An enqueue reads the tail twice and its link once, and swaps both. A
     * dequeue reads the head twice, the tail and a link, and swaps the head. Peterson's lock writes twice, each with a fence,
     * and reads the other's flag.
     */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            TreiberStack; push(1) | push(2); solo push; 1 0 1 0 1 24; worstCase push; 2 0 2 0 2 48
            TreiberStack; push(1) pop(); solo pop; 1 0 1 0 0 0; worstCase pop; 1 0 1 0 0 0
            MichaelScottQueue; enqueue(1) dequeue(); solo enqueue; 3 0 2 0 1 24; solo dequeue; 4 0 1 0 0 0
            PetersonLock; lock({i}) unlock({i}) | lock({i}) unlock({i}); solo lock; 1 2 0 2 0 0; worstCase unlock; 0 1 0 1 0 0
            """)
    void countsWhatCanBeCountedByHand(
            String name, String threads, String one, String first, String other, String second) {
        JsonObject json = run("cost", TEXTBOOK + name, "--threads", threads, "--json")
                .exits(0)
                .object();

        assertThat(counts(json, one)).isEqualTo(first);
        assertThat(counts(json, other)).isEqualTo(second);
    }

    private static String counts(JsonObject json, String caseAndCall) {
        String[] words = caseAndCall.split(" ", -1);
        JsonObject counts =
                json.getAsJsonObject(words[0]).getAsJsonObject("operations").getAsJsonObject(words[1]);
        return String.join(
                " ",
                Stream.of("reads", "writes", "rmw", "fences", "allocations", "bytes")
                        .map(key -> counts.get(key).getAsString())
                        .toList());
    }

    /** The other front end counts the same chain on registers, and learns of its stages from the links. */
    @Test
    void aChainIsCountedByStage() {
        JsonObject compiled = run("cost", TEXTBOOK + "Election", "--threads", "wins({i}) | wins({i})", "--json")
                .exits(0)
                .object();
        JsonObject registers = run("cost", "tas", "-n", "2", "--json").exits(0).object();

        assertThat(stages(compiled, "worstCase", "wins").keySet())
                .containsExactly("RegisterTestAndSet", "HardwareTestAndSet");
        for (String when : List.of("solo", "worstCase")) {
            assertThat(stages(compiled, when, "wins")).isEqualTo(stages(registers, when, "TEST_AND_SET"));
        }
    }

    @Test
    void aSwitchbackIsCountedByStageAndHandOver() {
        String threads = "getAndAdd(1) | getAndAdd(1) getAndAdd(1) getAndAdd(1)";
        Run run = run("cost", "dev.switchback.objects.BiasedCounter", "--threads", threads, "--setting=bias.streak=1")
                .exits(0);

        for (String stage : List.of("fast stage", "first use", "borrowing", "to fallback", "fallback")) {
            assertThat(run.out()).containsPattern("getAndAdd: " + stage + " +worst case +2 ");
        }
        assertThat(run.out())
                .as("an owner needs no atomic instruction or fence, and the way back needs one heavy fence")
                .containsPattern(": fast stage +alone +2 +\\d+ +\\d+ +0 +\\d+ +0 +0 ")
                .containsPattern(": to fast stage +worst case +2(?: +\\d+){5} +1 ");
    }

    private static JsonObject stages(JsonObject json, String when, String call) {
        return json.getAsJsonObject(when)
                .getAsJsonObject("operations")
                .getAsJsonObject(call)
                .getAsJsonObject("stages");
    }

    @Test
    void theCountsGrowWithTheThreadsAndAreSavedForAPaper(@TempDir Path folder) throws Exception {
        Run run = run(
                        "cost",
                        TEXTBOOK + "Collect({n})",
                        "--calls",
                        "add({i}) sum()",
                        "--csv",
                        folder + "/t.csv",
                        "--latex",
                        folder + "/t.tex",
                        "--svg",
                        folder + "/t.svg")
                .exits(0);

        assertThat(run.out()).containsPattern("sum +alone +64 +64 +0 +0").containsPattern("add +alone +1-64 +1 +1");
        assertThat(folder.resolve("t.csv")).content().contains(",sum,alone,8,8,0,0,0,0,0,8,0,0\r\n");
        assertThat(folder.resolve("t.tex")).content().contains("Textbook\\$Collect(\\{n\\}) & sum & alone & 8 & 8");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("t.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("sum, alone");
    }

    @Test
    void aPeerGetsTheSameCalls() {
        List<JsonElement> classes = run(
                        "cost",
                        "java.util.concurrent.ConcurrentLinkedQueue",
                        "--threads",
                        "offer(1)",
                        "--against",
                        "java.util.concurrent.ArrayBlockingQueue({n})",
                        "--json")
                .exits(0)
                .json()
                .getAsJsonArray()
                .asList();

        assertThat(classes)
                .map(json -> json.getAsJsonObject()
                        .getAsJsonObject("solo")
                        .get("allocations")
                        .getAsInt())
                .containsExactly(1, 0);
    }

    @Test
    void aCellStaysText() {
        Table table = new Table(
                List.of("a", "b"), 2, List.of(List.of("=1+2", "\\input{x} \"<b>\",\n%"), List.of(" @x", "[1]")));

        assertThat(table.csv()).isEqualTo("a,b\r\n'=1+2,\"\\input{x} \"\"<b>\"\", %\"\r\n' @x,[1]\r\n");
        assertThat(table.latex()).contains("\\textbackslash{}input\\{x\\}", "\\%", "{[}1]");
        assertThat(table.html()).contains("&lt;b&gt;").doesNotContain("<b>");
    }

    @Test
    void theSameCallsAreTimedBesideTheirCounts(@TempDir Path folder) {
        List<JsonElement> rows = run(
                        "bench",
                        TEXTBOOK + "TreiberStack",
                        "--calls",
                        "push(1) pop()",
                        "--forks",
                        "1",
                        "--millis",
                        "10",
                        "--json",
                        "--report",
                        folder.toString())
                .exits(0)
                .json()
                .getAsJsonArray()
                .asList();

        assertThat(rows)
                .map(row -> row.getAsJsonObject().get("processes").getAsInt())
                .containsExactly(1, 2);
        assertThat(rows).map(JsonElement::getAsJsonObject).allSatisfy(row -> {
            assertThat(row.get("nanos").getAsDouble()).isPositive();
            assertThat(row.get("rmw").getAsInt()).isEqualTo(2);
        });
        assertThat(folder.resolve("index.html")).content().contains("<td>push(1) pop() | push(1) pop()</td>", "<svg");
    }

    @Test
    void mistakesNameTheirCause() {
        run("cost", "no.Such", "--calls", "get()").isBadUsage("there is no class 'no.Such'");
        run("bench", "no.Such", "--calls", "get()").isBadUsage("there is no class 'no.Such'");
        run("bench", "java.util.Vector", "--calls", "sise()").isBadUsage("has no method 'sise'");
        run("cost", "java.util.Vector", "--threads", "size() | ".repeat(64) + "size()")
                .isBadUsage("at most 64 threads");
        run("cost", "java.util.Vector", "--calls", "size()", "--csv", "no/such/folder.csv")
                .isBadUsage("cannot write");
        run("bench", "java.util.Stack", "--before", "push(1)", "--threads", "pop()", "--forks", "1", "--millis", "10")
                .isBadUsage("cannot be repeated for timing: one throws java.util.EmptyStackException");
        Run.of("bench", "--class-path", "target/test-classes").isBadUsage("there is no benchmark on that class path");
    }

    @Test
    void aClassWithoutCallsIsToldToGiveSome() {
        Run.of("cost", "java.util.Vector").isBadUsage("--calls");
        run("cost", TEXTBOOK + "TreiberStack").isBadUsage("--calls");
        Run.of("bench", "java.util.Vector").isBadUsage("--calls");
        run("bench", TEXTBOOK + "TreiberStack").isBadUsage("--calls");
    }

    @Test
    void aBarAmongTheCallsOfOneThreadIsRefused() {
        run("cost", "java.util.Vector", "--calls", "size() | size()").isBadUsage("use --threads");
    }

    @Test
    void theHelpOffersOnlyWhatApplies() {
        assertThat(Run.of("cost", "CLASS", "--help").exits(0).out())
                .contains("every thread makes", "--setting")
                .doesNotContain("--max-calls", "--one-thread", "every way");
        assertThat(Run.of("bench", "CLASS", "--help").exits(0).out())
                .contains("every thread makes")
                .doesNotContain("--max-calls", "--after", "--setting", "--specification", "--timeouts");
        assertThat(Run.of("check", "--help").exits(0).out()).contains("every way", "--max-calls");
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aCallThatWouldWaitForEverIsNotTimed() {
        run("bench", QUEUE, "--before", "put(1)", "--calls", "take()", "--quick")
                .isBadUsage("cannot be repeated for timing: one waits");
        run("bench", "java.util.concurrent.Semaphore(1000)", "--calls", "acquireUninterruptibly()", "--quick")
                .isBadUsage("cannot be repeated for timing: one waits");
    }

    @Test
    void aClassOfTheCommandsOwnLoaderIsTimedAtEachSize() {
        Run.of("bench", "dev.switchback.objects.BiasedCounter", "--calls=getAndAdd(1)", "--forks=1", "--millis=1")
                .exits(0);
    }

    @Test
    void aReportThatCannotBeWrittenIsBadUsage() {
        run("bench", "java.util.Vector", "--calls", "size()", "--report", "pom.xml")
                .isBadUsage("cannot write a report to pom.xml");
    }

    @Test
    void oneThreadIsTimedBesideTheCountsOfOneThread() {
        String queue = "java.util.concurrent.ConcurrentLinkedQueue";
        JsonArray rows = run("bench", queue, "--calls=offer(1) poll()", "--forks=1", "--millis=1", "--json")
                .exits(0)
                .json()
                .getAsJsonArray();

        assertThat(rows.get(0).getAsJsonObject().get("steps").getAsInt())
                .as("only a second offer finds the tail behind")
                .isLessThan(rows.get(1).getAsJsonObject().get("steps").getAsInt());
    }

    private static Run run(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("-cp", "target/test-classes"));
        return Run.of(all.toArray(String[]::new));
    }
}
