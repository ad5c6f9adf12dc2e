package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import dev.switchback.check.Race;
import dev.switchback.check.Result;
import dev.switchback.check.Story;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.check.modes.Advice;
import dev.switchback.check.modes.WeakestModes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java's access modes through the front end for compiled classes. */
class JavaModesTest {
    private static ClassCheck subject(String type, String threads) {
        return Checks.subject(WeakSpecimens.class.getName() + "$" + type, null, threads);
    }

    private static Result verify(String type, String threads) {
        return Checks.EXPLORER.explore(subject(type, threads), Memory.JAVA, null);
    }

    private static Advice advice(String type, String threads) {
        return WeakestModes.find(Checks.EXPLORER, List.of(() -> subject(type, threads)), source -> {});
    }

    private static List<String> lines(Advice advice) {
        return advice.sites().stream()
                .map(site -> site.access() + " " + site.variable() + " " + site.has() + " " + site.needs()
                        + (site.tooWeak() ? "!" : ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Cache("plain")      ; fill() | size()        ; NOT_LINEARIZABLE
            Cache("store")      ; fill() | size()        ; HOLDS
            Cache("load")       ; fill() | size()        ; NOT_LINEARIZABLE
            Cache("store load") ; fill() | size()        ; HOLDS
            Cache("final")      ; fill() | size()        ; HOLDS
            Cache("final")      ; fill() | size() size() ; NOT_LINEARIZABLE
            Leak                ; fill() | weight()      ; NOT_LINEARIZABLE
            Leak                ; fill() | size()        ; HOLDS
            Sorted              ; fill() | size()        ; HOLDS
            Mailbox(false)      ; send(1) | receive()    ; NOT_LINEARIZABLE
            Mailbox(true)       ; send(1) | receive()    ; HOLDS
            Poller              ; open() | await()       ; HOLDS
            Poller              ; open() | awaitClosed() ; DEADLOCK
            Poller              ; open() | count()       ; INCONCLUSIVE
            """)
    void aClassGetsItsVerdict(String type, String threads, String outcome) {
        Result result = verify(type, threads);

        assertThat(Checks.outcome(result)).as("%s", result).isEqualTo(outcome);
    }

    @Test
    void theStoryNamesTheMissedWriteAndReplays() {
        Story story = verify("Cache(\"plain\")", "fill() | size()").story().orElseThrow();

        assertThat(story.toString())
                .containsPattern("stale: misses p0's Box#1.size = 7 +WeakSpecimens.java:\\d+")
                .contains("since p0's later write did not release it");
        assertThat(Checks.EXPLORER
                        .explore(subject("Cache(\"plain\")", "fill() | size()"), Memory.JAVA, story.schedule())
                        .story())
                .contains(story);
    }

    @Test
    void aRaceIsListedAndIsAViolationOnlyIfAsked() {
        Result result = verify("Mailbox(true)", "send(1) | peek()").assertHolds();
        Result strict = Checks.EXPLORER
                .forbiddingRaces()
                .explore(subject("Mailbox(true)", "send(1) | peek()"), Memory.JAVA, null);

        assertThat(result.races())
                .singleElement()
                .asString()
                .matches("letter: plain write at WeakSpecimens.java:\\d+, plain read at WeakSpecimens.java:\\d+");
        assertThat(strict.violation()).contains(Violation.DATA_RACE);
    }

    @Test
    void theRacesOfALockAreItsOwnButThoseOfAMapAreNot() {
        Checks.EXPLORER
                .forbiddingRaces()
                .explore(subject("Guarded", "put(1) | put(2)"), Memory.JAVA, null)
                .assertHolds();

        assertThat(verify("Guarded", "put(1) | size()").races())
                .map(Race::variable)
                .containsExactly("map.size");
    }

    @Test
    void modesWeakensWhatIsTooStrong() {
        assertThat(lines(advice("Mailbox(true)", "send(1) | receive()")))
                .containsExactly(
                        "write letter PLAIN PLAIN",
                        "write full VOLATILE RELEASE",
                        "read full VOLATILE ACQUIRE",
                        "read letter PLAIN PLAIN");
    }

    @Test
    void modesRepairsWhatIsTooWeak() {
        assertThat(lines(advice("Mailbox(false)", "send(1) | receive()")))
                .filteredOn(line -> line.endsWith("!"))
                .containsExactly("write full OPAQUE RELEASE!");
    }

    @Test
    void modesMakesNoAccessPlainThatHasARaceAlready() {
        assertThat(lines(advice("Flag", "raise() | await()")))
                .containsExactly("write raised PLAIN PLAIN", "read raised OPAQUE OPAQUE");
    }

    @Test
    void modesKeepsTheFencesThatAreNeeded() {
        assertThat(lines(advice("Cache(\"store load\")", "fill() | size()")))
                .contains("fence  STORE_STORE STORE_STORE", "fence  LOAD_LOAD NONE");
    }

    @Test
    void noModesRepairAFaultOfTheAlgorithm() {
        Advice advice = advice("Poller", "open() | awaitClosed()");

        assertThat(advice.strongest().verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(advice.sites()).isEmpty();
    }
}
