package dev.switchback.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.check.Coverage;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.tests.OutcomeRule;
import dev.switchback.check.front.bytecode.tests.TestExplorer;
import dev.switchback.check.front.bytecode.tests.TestFinder;
import dev.switchback.check.front.bytecode.tests.TestReport;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jcstress.infra.StateCase;
import org.openjdk.jcstress.infra.runners.TestList;

/** The jcstress suite in the checker, under Java's access modes, with an owner that takes two turns and no pauses. */
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class ExploredStressTest {
    private static final ClassLoader LOADER = ExploredStressTest.class.getClassLoader();

    private static final Map<String, Integer> SETTINGS =
            Map.of("bias.streak", 1, "stress.turns", 2, "stress.spins", 0, "stress.cold", 1);

    /** The preemptions up to which the larger tests are searched. Every other test has to be proved. */
    private static final Map<String, Integer> BOUNDS = Map.ofEntries(
            Map.entry("bias.SwitchbackTest", 2),
            Map.entry("lock.LockExclusionTest", 2),
            Map.entry("lock.LockWithTwoOwnersTwin", 1),
            Map.entry("lock.ReadWriteTest", 2),
            Map.entry("lock.ReentrantLockTest", 2),
            Map.entry("lock.SignalTest", 2),
            Map.entry("lock.WakeUpTest", 3),
            Map.entry("modules.EarlyCloseTwin", 1),
            Map.entry("modules.ProcessPoolTest", 2),
            Map.entry("modules.RenamingTest", 3),
            Map.entry("modules.SingleScannerSnapshotTest", 3),
            Map.entry("objects.BorrowingTest", 2),
            Map.entry("objects.BorrowingWithTwoOwnersTwin", 1),
            Map.entry("objects.CounterTest", 2),
            Map.entry("objects.QueueTest", 2),
            Map.entry("objects.UnguardedQueueTwin", 1),
            Map.entry("tas.BiasedResetTest", 2),
            Map.entry("tas.EarlyResetTwin", 1),
            Map.entry("tas.ResetTest", 2),
            Map.entry("universal.CrossReadTest", 2),
            Map.entry("universal.TicketTest", 2));

    static List<String> tests() {
        return StressRun.tests();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tests")
    void isProvedOrCoveredAndCatchesItsTwin(String test) {
        String name = StressResult.shortName(test);
        if (MonitorPatch.kindFor(test) != MonitorPatch.Kind.NONE) {
            String reason = name + " needs a patched JDK; the agent's RewrittenBytecodeTest explores that code";
            System.out.println("not explored: " + reason);
            assumeTrue(false, reason);
        }
        Integer bound = BOUNDS.get(name);

        TestReport report = explore(test, bound);

        Result result = report.result();
        System.out.printf(
                "%-45s %-22s %,9d states %,7d ms %s%n",
                name,
                result.verdict() == Verdict.HOLDS ? "proved" : "up to " + bound + " preemptions",
                result.states(),
                result.elapsed().toMillis(),
                report.outcomes().keySet());
        if (result.verdict() != Verdict.HOLDS) {
            assertThat(report.isUnfinished() && bound != null)
                    .as(report.trace())
                    .isTrue();
            assertThat(result.coverage().map(Coverage::preemptions))
                    .as("%s", result)
                    .contains(bound);
        }
        boolean hasTwin = name.endsWith("Twin")
                || TestList.getInfo(test).cases().stream()
                        .map(StateCase::description)
                        .anyMatch(ExploredStressTest::isACatch);
        assertThat(report.outcomes().values().stream()
                        .map(OutcomeRule::description)
                        .anyMatch(ExploredStressTest::isACatch))
                .as("a twin is caught in %s", report.outcomes().keySet())
                .isEqualTo(hasTwin);
    }

    private static boolean isACatch(String description) {
        return description.toLowerCase(Locale.ROOT).contains("caught");
    }

    /** The litmus shapes use none of the library, and would refuse its settings. */
    private static TestReport explore(String test, Integer bound) {
        Explorer explorer = Explorer.create().maxTime(Duration.ofMinutes(3));
        return new TestExplorer(
                        LOADER,
                        bound == null ? explorer : explorer.preemptions(bound),
                        Memory.JAVA,
                        Timeouts.LAST,
                        test.contains(".memory.") ? Map.of() : SETTINGS,
                        false,
                        null)
                .explore(new TestFinder(LOADER).find(test, List.of()).get(0));
    }
}
