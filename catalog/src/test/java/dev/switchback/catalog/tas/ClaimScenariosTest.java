package dev.switchback.catalog.tas;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Commit;
import dev.switchback.catalog.published.PublishedTestAndSet;
import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClaimScenariosTest {
    private static final Scenario<?> REPAIRED = ClaimScenarios.calls(3, RegisterTestAndSet::new);
    private static final Scenario<?> SOLO_FAST = ClaimScenarios.calls(3, RegisterTestAndSet::soloFast);
    private static final Scenario<?> PRINTED = ClaimScenarios.calls(3, PublishedTestAndSet::new);

    private static boolean refutes(Scenario<?> scenario, int number) {
        Result result = Explorer.create().verify(scenario.monitor(StageInvariant.numbered(number)));
        if (result.verdict() != Verdict.HOLDS) {
            assertThat(result.message()).startsWith("Invariant " + number + " of Lemma 4");
        }
        return result.verdict() != Verdict.HOLDS;
    }

    private static List<Integer> refutedBy(Scenario<?> scenario) {
        return IntStream.rangeClosed(1, StageInvariant.COUNT)
                .filter(number -> refutes(scenario, number))
                .boxed()
                .toList();
    }

    @Test
    void thePrintedStageRefutesOnlyTheFourthAndTheSoloFastOneOnlyTheFifth() {
        assertThat(refutedBy(PRINTED)).containsExactly(4);
        assertThat(refutedBy(SOLO_FAST)).containsExactly(5);
    }

    @Test
    void theFirstThreeCanFailToo() {
        assertThat(refutes(REPAIRED.mutate(Mutation.dropWrite("closed")), 1)).isTrue();
        assertThat(refutes(REPAIRED.mutate(Mutation.dropWrite("aborted")), 2)).isTrue();
        assertThat(refutes(REPAIRED.mutate(Mutation.fixRead("closed", true)), 3))
                .isTrue();
    }

    /** If nobody sees "aborted", no write is left out, and every call that reaches line 14 commits winner. */
    @Test
    void atMostOneCallSetsV() {
        for (Scenario<?> stage : List.of(PRINTED, REPAIRED, SOLO_FAST)) {
            assertThat(refutes(stage.mutate(Mutation.fixRead("aborted", false)), 1))
                    .isFalse();
        }
    }

    @Test
    void aLoneSoloFastCallThatInheritsCommitsToo() {
        ClaimScenarios.calls(2, RegisterTestAndSet::soloFast)
                .invariant("commits", stage -> stage.invoke(2, TEST_AND_SET, Standing.MAY_WIN) instanceof Commit)
                .check();
    }
}
