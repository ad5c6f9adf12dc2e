package dev.switchback.catalog.tas;

import static dev.switchback.tas.Attempt.TEST_AND_SET;

import dev.switchback.Abortable;
import dev.switchback.catalog.Entry;
import dev.switchback.catalog.published.PublishedTestAndSet;
import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.BiasedTestAndSet;
import dev.switchback.tas.HardwareTestAndSet;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import dev.switchback.tas.TestAndSet;
import java.util.List;
import java.util.function.Supplier;

/** One-shot test-and-set: each process calls once. Process 0 owns every biased stage. */
public final class TestAndSetScenarios {
    private TestAndSetScenarios() {}

    /** Gives the chains, then the stages alone, then the printed A1. */
    public static List<Entry> entries() {
        return List.of(
                chain("tas", "test-and-set: A1 on registers, then the hardware swap A2", TestAndSet::registers),
                chain("tas-solo-fast", "solo-fast A1, then A2", TestAndSet::soloFast),
                chain("tas-biased", "the biased stage, then A2", TestAndSet::biased),
                chain("tas-hardware", "A2 alone", HardwareTestAndSet::new),
                chain(
                        "tas-twice",
                        "A1, A1 again, then A2",
                        () -> new RegisterTestAndSet().orElse(TestAndSet.registers())),
                chain(
                        "tas-biased-registers",
                        "the biased stage, A1, then A2",
                        () -> new BiasedTestAndSet().orElse(TestAndSet.registers())),
                chain(
                        "tas-registers-biased",
                        "A1, the biased stage, then A2",
                        () -> new RegisterTestAndSet().orElse(TestAndSet.biased())),
                chain(
                        "tas-registers-solo-fast",
                        "A1, solo-fast A1, then A2",
                        () -> new RegisterTestAndSet().orElse(TestAndSet.soloFast())),
                alone("tas-stage-registers", "A1", RegisterTestAndSet::new),
                alone("tas-stage-solo-fast", "solo-fast A1", RegisterTestAndSet::soloFast),
                alone("tas-stage-biased", "the biased stage", BiasedTestAndSet::new),
                alone("tas-stage-hardware", "A2", HardwareTestAndSet::new),
                chain(
                                "tas-as-published",
                                "the printed A1, then A2: the winner begins after a loser has finished",
                                () -> new PublishedTestAndSet().orElse(new HardwareTestAndSet()))
                        .violatedFrom(3),
                alone("tas-stage-as-published", "the printed A1", PublishedTestAndSet::new)
                        .violatedFrom(3));
    }

    private static Entry chain(String name, String summary, Supplier<Abortable<Attempt, Boolean, Standing>> chain) {
        return Entry.of(
                name,
                summary,
                3,
                processes -> Scenario.ofStage(name, processes, chain, process -> TEST_AND_SET)
                        .linearizable(false, TestAndSetScenarios::specification));
    }

    private static Entry alone(String name, String what, Supplier<Abortable<Attempt, Boolean, Standing>> stage) {
        return Entry.of(
                name,
                "safe composition and progress of " + what,
                3,
                processes -> SafeComposition.of(
                                false,
                                TestAndSetScenarios::specification,
                                Constraint.testAndSet(TEST_AND_SET, Standing.MAY_WIN))
                        .inheriting(List.of(Standing.values()))
                        .scenario(name, processes, stage, process -> List.of(TEST_AND_SET)));
    }

    private static Effect<Boolean, Boolean> specification(Boolean taken, Attempt attempt) {
        return new Effect<>(true, !taken);
    }
}
