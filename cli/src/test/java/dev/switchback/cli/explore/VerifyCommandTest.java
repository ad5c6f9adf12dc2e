package dev.switchback.cli.explore;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.switchback.catalog.Catalog;
import dev.switchback.catalog.Entry;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
    @Test
    void aScenarioThatHoldsExitsZero() {
        Run run = Run.of("verify", "tas", "--processes", "2", "--memory", "tso", "--json")
                .exits(0);

        assertThat(run.field("name")).isEqualTo("tas");
        assertThat(run.field("processes")).isEqualTo("2");
        assertThat(run.field("memory")).isEqualTo("tso");
        assertThat(run.field("verdict")).isEqualTo("holds");
        assertThat(run.field("stepBound")).isEqualTo("10");
        assertThat(run.object().get("states").getAsLong()).isPositive();
    }

    @Test
    void aVerdictListsWhatItRestsOnAndAViolationHasAKind() {
        Run holds = Run.of("verify", "splitter", "-n", "3", "--json").exits(0);
        assertThat(holds.object().has("violation")).isFalse();
        assertThat(holds.object().getAsJsonArray("assumptions").toString()).contains("SC", "3 processes", "symmetric");
        assertThat(Run.of("verify", "splitter", "-n", "3").exits(0).out()).contains("This rests on:", "symmetric");
        assertThat(Run.of("verify", "tas-as-published", "--json").exits(1).field("violation"))
                .isEqualTo("not-linearizable");
        assertThat(Run.of("verify", "tas-stage-as-published", "--json").exits(1).field("violation"))
                .isEqualTo("not-composable");
    }

    @Test
    void aMutantThatHoldsSaysWhatItTakesToFail() {
        assertThat(Run.of("verify", "atom-without-heavy-fence").exits(0).out()).contains("--processes 2 --memory tso");
        assertThat(Run.of("verify", "tas-as-published", "-n", "2").exits(0).out())
                .contains("takes --processes 3");
        assertThat(Run.of("verify", "tas", "-n", "2").exits(0).out()).doesNotContain("a fault that");
        assertThat(Run.of("verify", "switchback-without-heavy-fence", "--memory", "sc")
                        .exits(0)
                        .out())
                .contains("--processes 3 --memory tso");
        assertThat(Run.of("verify", "tas-as-published", "--replay", "0")
                        .exits(0)
                        .out())
                .contains("a fault that this schedule does not show");
    }

    @Test
    void thePrintedA1HoldsForTwoAndIsViolatedForThree() {
        assertThat(Run.of("verify", "tas-as-published", "-n", "2").exits(0).out())
                .startsWith("tas-as-published: holds");
        assertThat(Run.of("verify", "tas-as-published", "-n", "3").exits(1).out())
                .startsWith("tas-as-published: violated")
                .contains("p0", "p1", "p2", "aborted", "PublishedTestAndSet.java:", "HardwareTestAndSet");
    }

    @Test
    void aCounterexampleReplaysAndIsDrawn(@TempDir Path folder) throws Exception {
        Run found = Run.of("verify", "tas-as-published", "--json").exits(1);
        Path svg = folder.resolve("fault.svg");
        Run replayed = Run.of(
                        "verify", "tas-as-published", "--json", "--svg=" + svg, "--replay", found.field("schedule"))
                .exits(1);

        assertThat(replayed.field("story")).isEqualTo(found.field("story"));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(svg.toFile())
                        .getDocumentElement()
                        .getTagName())
                .isEqualTo("svg");
    }

    @Test
    void aReplayShowsLinearizationsOnRequest() {
        String plain = Run.of("verify", "tas", "--replay", "0 0 1").exits(0).out();
        String shown = Run.of("verify", "tas", "--replay", "0 0 1", "--linearizations")
                .exits(0)
                .out();

        assertThat(plain).contains("this schedule only");
        assertThat(shown.lines().count()).isGreaterThan(plain.lines().count());
    }

    @Test
    void aTaskReportsItsOutcomes() {
        assertThat(Run.of("verify", "splitter", "-n", "3", "--json").exits(0).field("outcomes"))
                .isEqualTo("52");
    }

    @Test
    void completenessIsReportedOnRequest() {
        assertThat(Run.of("verify", "splitter", "-n", "3", "--completeness")
                        .exits(0)
                        .out())
                .contains("\ncomplete: all 52");
        assertThat(Run.of("verify", "renaming", "--completeness").exits(0).out())
                .contains("\nincomplete: 54 of 229");
    }

    @Test
    void jsonListsEveryMissingOutcome() {
        JsonObject report = Run.of("verify", "renaming", "--completeness", "--json")
                .exits(0)
                .object()
                .getAsJsonObject("completeness");

        assertThat(report.get("complete").getAsBoolean()).isFalse();
        assertThat(report.get("allowed").getAsInt()).isEqualTo(229);
        assertThat(report.getAsJsonArray("missing")).hasSize(54).contains(JsonParser.parseString("{p1: '3', p2: '5'}"));
    }

    @Test
    void withNoStoryNoFileIsWritten(@TempDir Path folder) {
        Run run = Run.of("verify", "tas-hardware", "--svg=" + folder.resolve("none.svg"))
                .exits(0);

        assertThat(run.out()).contains("was not written");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void severalNamesGiveAnArrayAndTheWorstStatus() {
        Run run = Run.of("verify", "tas-hardware", "tas-as-published", "--json").exits(1);

        assertThat(run.json().getAsJsonArray())
                .extracting(result -> result.getAsJsonObject().get("verdict").getAsString())
                .containsExactly("holds", "violated");
    }

    @Test
    void withNoNameAnExpectedViolationPasses() {
        Run run = Run.of("verify", "--processes", "1").exits(0);

        assertThat(run.out())
                .containsPattern("consensus-bakery-wrapper-as-published .* violated .* as expected")
                .contains("0 not as expected, 0 inconclusive");
    }

    @ParameterizedTest
    @CsvSource({"--max-states, 10", "--max-time, 0.05"})
    void aLimitIsInconclusiveAndSaysHowToRaiseIt(String option, String limit) {
        Run run = Run.of("verify", "consensus-bakery", "-n", "6", option, limit, "--json")
                .exits(3);

        assertThat(run.field("verdict")).isEqualTo("inconclusive");
        assertThat(run.field("message")).contains(option);
    }

    @Test
    void aLongRunShowsProgressOnStandardError() {
        Run run = Run.of("verify", "consensus-bakery", "-n", "6", "--max-time", "2.5", "--json")
                .exits(3);

        assertThat(run.err()).containsPattern("consensus-bakery: [0-9,]+ states after");
        assertThat(run.field("verdict")).isEqualTo("inconclusive");
    }

    @Test
    void reductionsCanBeSwitchedOff() {
        Run reduced = Run.of("verify", "tas", "--json").exits(0);
        Run full = Run.of("verify", "tas", "--json", "--no-reductions").exits(0);

        assertThat(full.object().getAsJsonArray("reductions")).isEmpty();
        assertThat(Long.parseLong(full.field("states"))).isGreaterThan(Long.parseLong(reduced.field("states")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    verify tsa                                  | did you mean 'tas'?
                    verify tas consensos                        | did you mean 'consensus'?
                    verify tas --processes 0                    | from 1 to 16, not 0
                    verify tas --processes -1                   | from 1 to 16, not -1
                    verify --processes 1000000                  | from 1 to 16, not 1000000
                    verify tas --processes three                | 'three' is not an int
                    verify lock -n 9                            | takes 1 to 8 processes
                    verify tas --memory arm                     | --memory
                    verify tas --max-states 0                   | must be positive
                    verify tas --max-time NaN                   | --max-time must be
                    verify tas --replay 7                       | 7
                    verify tas --replay nonsense                | nonsense
                    verify --replay 0                           | exactly one scenario
                    verify tas --svg no/such/folder/story.svg   | a folder that exists
                    verify tas --completeness                   | tas is not one
                    verify com.example.Mine                     | give --class-path
                    verify --class-path .                       | needs the name of a class
                    verify Mine --class-path no/such/folder     | cannot read 'no/such/folder'
                    cost tsa                                    | did you mean 'tas'?
                    cost tas --processes 0                      | from 1 to 1024, not 0
                    cost tas --processes 1000000                | from 1 to 1024, not 1000000
                    list tas                                    | Unmatched argument
                    """)
    void aMistakeExitsTwoWithOneClearLine(String arguments, String complaint) {
        Run.of(arguments.split(" ")).isBadUsage(complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"verify", "list", "cost"})
    void helpHasAnExample(String command) {
        assertThat(Run.of(command, "--help").exits(0).out()).contains("Example", "  switchback " + command);
    }

    @Test
    void listHasALineForEachScenario() {
        assertThat(Run.of("list").exits(0).out().lines().map(line -> line.substring(0, line.indexOf(' '))))
                .containsExactlyElementsOf(
                        Catalog.entries().stream().map(Entry::name).toList());
        assertThat(Run.of("list", "--json").exits(0).json().getAsJsonArray()).hasSameSizeAs(Catalog.entries());
    }
}
