package dev.switchback.check;

import static dev.switchback.check.Shared.REF;
import static dev.switchback.check.Shared.X;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class StoryTest {
    private static final Explorer EXPLORER = Explorer.create();

    private static Scenario<Shared> racy(int processes) {
        return Shared.scenario(processes, (shared, caller) -> caller.call("next", shared::racyIncrement))
                .linearizable(0, Shared.COUNTER);
    }

    @Test
    void aStoryHasAColumnForEachProcess() {
        String told =
                EXPLORER.replay(racy(2), "0, 1 1\n0").story().orElseThrow().toString();
        assertThat(told.replaceAll("java:\\d+", "java:N")).isEqualTo("""
                        p0             p1             source
                        begins next
                         reads x = 0                  Shared.java:N
                                       begins next
                                        reads x = 0   Shared.java:N
                                        writes x = 1  Shared.java:N
                                       returns 0
                         writes x = 1                 Shared.java:N
                        returns 0

                        Linearizability is violated: p0's request next returns 0, but in the orders that fit the history so \
                        far it returns 1.
                        Schedule: 0 1 1 0""");
    }

    @Test
    void aCounterexampleLeavesOutWhoeverIsNotNeeded() {
        Story story =
                EXPLORER.without(Reduction.values()).verify(racy(5)).story().orElseThrow();
        assertThat(story.schedule()).matches("(\\d) (\\d) \\2 \\1");
    }

    @Test
    void theLinearizationsStillPossibleAreListedAfterEachStep() {
        Story story = EXPLORER.replay(racy(2), "0 1 1").story().orElseThrow();
        assertThat(story.steps().get(2).linearizations())
                .containsExactly(
                        "(nothing yet)",
                        "p0 next -> 0",
                        "p1 next -> 0",
                        "p0 next -> 0; p1 next -> 1",
                        "p1 next -> 0; p0 next -> 1");
        assertThat(story.withLinearizations())
                .contains("returns 0\n    | p1 next -> 0\n    | p1 next -> 0; p0 next -> 1\n\nNothing is violated");
        assertThat(story.toString()).doesNotContain("|");
    }

    @Test
    void aReplayRunsTheRealCodeInOrderOnThreadsThatADebuggerCanPick() {
        List<String> passed = new CopyOnWriteArrayList<>();
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            for (int i = 0; i < 2; i++) {
                int seen = X.getAndAdd(shared, 1);
                passed.add(Thread.currentThread().getName() + " saw " + seen);
            }
        });
        assertThat(EXPLORER.replay(scenario, "1 0 0 1").verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(passed)
                .filteredOn(line -> line.startsWith("replay"))
                .containsExactly("replay p1 saw 0", "replay p0 saw 1", "replay p0 saw 2", "replay p1 saw 3");
    }

    @Test
    void objectsAndTheirRegistersAreNumberedAsTheyAppear() {
        Scenario<Shared> scenario = Shared.scenario(1, (shared, caller) -> {
                    Shared node = new Shared();
                    REF.setRelease(shared, node);
                    REF.compareAndSet(node, null, caller.choose(List.of("a", "b")));
                })
                .memory(Memory.TSO);
        assertThat(EXPLORER.replay(scenario, "0 0/1 f0 0").story().orElseThrow().steps())
                .map(Story.Step::text)
                .containsExactly(
                        "buffers Shared#1.ref = Shared#2",
                        "chooses b",
                        "flushes Shared#1.ref = Shared#2",
                        "CAS Shared#2.ref: null -> b");
    }

    @Test
    void theTimelineIsWellFormedWhateverTheUsersText() throws Exception {
        String hostile = "</text><script>&\"\u0001\n\ud800";
        Scenario<Shared> scenario = Shared.scenario(
                        2, (shared, caller) -> caller.call(hostile, () -> hostile + shared.racyIncrement()))
                .named(hostile)
                .linearizable(0, Shared.COUNTER);
        Story story = EXPLORER.verify(scenario).story().orElseThrow();
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(story.svg().getBytes(UTF_8)));
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(2);
        assertThat(svg.getDocumentElement().getTextContent()).contains("begins </text><script>&\"", "reads x = 0");
        assertThat(story.toString()).doesNotContain("\u0001");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0 x          | "x" is not a move
                    -1           | "-1" is not a move
                    99999999999  | is not a move
                    0 2          | names process 2, but the scenario has only 0 to 1
                    0 0 0        | move 3 of the schedule, "0", is not possible; these are: 1
                    f0           | move 1 of the schedule, "f0", is not possible
                    0/1          | move 1 of the schedule, "0/1", is not possible
                    """)
    void aBadScheduleIsRejected(String schedule, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EXPLORER.replay(racy(2), schedule))
                .withMessageContaining(message);
    }
}
