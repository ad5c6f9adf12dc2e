package dev.switchback.catalog.tas;

import static dev.switchback.tas.Attempt.TEST_AND_SET;

import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.catalog.Entry;
import dev.switchback.catalog.published.PublishedTestAndSet;
import dev.switchback.check.Scenario;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import java.util.List;
import java.util.function.Supplier;

/** What the paper says of A1 besides safe composition: the invariants of Lemma 4, and the promise of appendix B. */
public final class ClaimScenarios {
    private ClaimScenarios() {}

    /** Gives each claim for a stage that keeps it, and for one that does not. */
    public static List<Entry> entries() {
        return List.of(
                Entry.of(
                        "tas-invariants",
                        "the repaired A1 keeps the five invariants of Lemma 4",
                        3,
                        n -> invariants(n, RegisterTestAndSet::new)),
                Entry.of(
                                "tas-invariants-as-published",
                                "the printed A1 refutes the fourth",
                                3,
                                n -> invariants(n, PublishedTestAndSet::new))
                        .violatedFrom(3),
                Entry.of(
                        "tas-solo-fast-promise",
                        "from every state of solo-fast A1, a call that runs alone commits",
                        3,
                        n -> soloFast(n, RegisterTestAndSet::soloFast)),
                Entry.of(
                                "tas-solo-fast-promise-plain",
                                "plain A1 sends a lone call to the hardware for others' contention",
                                2,
                                n -> soloFast(n, RegisterTestAndSet::new))
                        .sizes(2, Scenario.MAX_PROCESSES)
                        .violatedFrom(2));
    }

    static Scenario<Abortable<Attempt, Boolean, Standing>> calls(
            int processes, Supplier<Abortable<Attempt, Boolean, Standing>> stage) {
        return Scenario.ofStage("A1", processes, stage, process -> TEST_AND_SET);
    }

    private static Scenario<?> invariants(int processes, Supplier<Abortable<Attempt, Boolean, Standing>> stage) {
        Scenario<?> scenario = calls(processes, stage);
        for (int number = 1; number <= StageInvariant.COUNT; number++) {
            scenario = scenario.monitor(StageInvariant.numbered(number));
        }
        return scenario;
    }

    /**
     * A call without step contention is one that runs alone from some state, in which others may be stopped half way. It
     * reaches the hardware exactly if this stage aborts.
     */
    private static Scenario<?> soloFast(int processes, Supplier<Abortable<Attempt, Boolean, Standing>> stage) {
        return calls(processes, stage)
                .invariant(
                        "a call that runs alone commits",
                        now -> now.invoke(processes, TEST_AND_SET, null) instanceof Commit);
    }
}
