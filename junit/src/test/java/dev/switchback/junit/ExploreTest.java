package dev.switchback.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Runs {@link Samples} under JUnit's own engine. */
class ExploreTest {
    private static final Map<String, Optional<Throwable>> ENDS = new TreeMap<>();
    private static Events events;

    @BeforeAll
    static void runTheSamples() {
        events = EngineTestKit.engine("junit-jupiter")
                .selectors(selectClass(Samples.Counting.class), selectClass(Samples.Forms.class))
                .execute()
                .allEvents();
        events.finished().stream()
                .forEach(event -> ENDS.put(
                        event.getTestDescriptor().getDisplayName().replaceFirst("\\(.*", ""),
                        event.getRequiredPayload(TestExecutionResult.class).getThrowable()));
    }

    @Test
    void aRightTestPassesAndItsSetUpRunsOnlyInTheChecker() {
        assertThat(ENDS.get("atomic")).isEmpty();
        assertThat(ENDS.get("expectsAFailedAssertion")).isEmpty();
        assertThat(Samples.Counting.SET_UP_HERE).hasValue(0);
    }

    @Test
    void aTestsTimeLimitDoesNotCutItsSearchShort() {
        assertThat(ENDS.get("endsSoonerThanItsSearch")).isEmpty();
    }

    @Test
    void aFaultFailsWithItsTraceAndTheStackOfTheAssertion() {
        Throwable failure = ENDS.get("losesAnUpdate").orElseThrow();

        assertThat(failure)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "starts Thread-0",
                        "reads count = 0",
                        "expected: <2> but was: <1>",
                        "@Explore(replay = \"v2+t0 ");
        assertThat(failure.getStackTrace())
                .anyMatch(frame -> frame.getMethodName().equals("losesAnUpdate")
                        && frame.getFileName().equals("Samples.java")
                        && frame.getLineNumber() > 0);
    }

    @Test
    void anUnfinishedSearchPassesWithItsCoverageUnlessItIsToBeExhaustive() {
        assertThat(ENDS.get("racyWithinABound")).isEmpty();
        assertThat(events.reportingEntryPublished()
                        .map(event -> event.getRequiredPayload(ReportEntry.class)
                                .getKeyValuePairs()
                                .get("coverage")))
                .singleElement()
                .asString()
                .contains("@Explore(preemptions = ...)", "without a preemption");
        assertThat(ENDS.get("racyWithinABoundButExhaustive").orElseThrow())
                .hasMessageContaining("without a preemption");
    }

    @Test
    void theMemoryModelIsAnAttribute() {
        assertThat(ENDS.get("flags")).isEmpty();
        assertThat(ENDS.get("flagsOnX86").orElseThrow()).hasMessageContaining("misses a newer write");
    }

    @Test
    void eachArgumentIsExplored() {
        assertThat(ENDS.get("[1] 1")).isEmpty();
        assertThat(ENDS.get("[2] 2").orElseThrow()).hasMessageContaining("but was: <4>");
    }

    @Test
    void whatCannotRunFailsWithItsCause() {
        assertThat(ENDS.get("readsAFile").orElseThrow()).hasMessageContainingAll("no I/O", "Samples.java:");
        assertThat(ENDS.get("test").orElseThrow()).hasMessageContaining("@TempDir");
        assertThat(ENDS.get("dynamic").orElseThrow()).hasMessageContaining("@TestFactory");
        assertThat(ENDS.get("wantsAParameter").orElseThrow()).hasMessageContaining("TestInfo");
    }

    @Test
    void aFailedAssumptionAbortsTheTest() {
        assertThat(ENDS.get("assumesInVain").orElseThrow()).isInstanceOf(org.opentest4j.TestAbortedException.class);
    }

    @Test
    void aBadAttributeIsNamed() {
        assertThat(ENDS.get("badSchedule").orElseThrow()).hasMessageContaining("\"x\" is not a move");
        assertThat(ENDS.get("noTime").orElseThrow()).hasMessageContaining("must be positive");
    }
}
