package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.NaiveEnumerator.Event;
import dev.switchback.check.NaiveEnumerator.Kind;
import dev.switchback.check.Program.Flavour;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the explorer with {@link NaiveEnumerator} on seeded random programs, with every set of reductions. */
@Tag("once")
class NaiveComparisonTest {
    private static final int PROGRAMS = Boolean.getBoolean("switchback.long") ? 400 : 35;

    private static final List<List<Integer>> PERMUTATIONS = List.of(
            List.of(0, 1, 2), List.of(1, 0, 2), List.of(0, 2, 1), List.of(1, 2, 0), List.of(2, 0, 1), List.of(2, 1, 0));

    /** Remembers everything, and reports each history that the search really reaches. */
    private record Recorder(List<Event> history, Set<List<Event>> reached) implements Monitor {
        private Monitor with(Kind kind, int process, Object value) {
            List<Event> longer = new ArrayList<>(history);
            longer.add(new Event(kind, process, value));
            reached.add(longer);
            return new Recorder(longer, reached);
        }

        @Override
        public Monitor invoked(int process, Object request) {
            return with(Kind.INVOKED, process, request);
        }

        @Override
        public Monitor returned(int process, Object response) {
            return with(Kind.RETURNED, process, response);
        }

        @Override
        public Monitor released(int process, Object response) {
            return with(Kind.RELEASED, process, response);
        }

        @Override
        public Monitor drained(int process) {
            return with(Kind.DRAINED, process, "");
        }

        @Override
        public String violation() {
            return null;
        }

        @Override
        public Monitor renamed(int[] to) {
            return new Recorder(
                    history.stream()
                            .map(event -> new Event(event.kind(), to[event.process()], event.value()))
                            .toList(),
                    reached);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Recorder that && history.equals(that.history);
        }

        @Override
        public int hashCode() {
            return history.hashCode();
        }
    }

    @ParameterizedTest
    @EnumSource
    void reachesTheSameHistoriesOutcomesAndStepBound(Flavour flavour) {
        Set<Reduction> applied = EnumSet.noneOf(Reduction.class);
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.random(flavour, seed);
            NaiveEnumerator naive = NaiveEnumerator.enumerate(program);
            OptionalInt stepBound = naive.spins ? OptionalInt.empty() : OptionalInt.of(naive.mostSteps);
            for (Explorer explorer : explorers(seed)) {
                Set<List<Event>> reached = new HashSet<>(Set.of(List.of()));
                Scenario<?> scenario = seed % 2 == 0 ? program.scenario().forgetful() : program.scenario();
                Result result = explorer.verify(scenario.monitor(new Recorder(List.of(), reached)));
                String which = "seed " + seed + " with " + result.reductions() + ": " + program + "\n" + result;
                assertThat(result.message().startsWith("Deadlock")).as(which).isEqualTo(naive.deadlocks);
                if (naive.deadlocks || isVacuous(result, program)) {
                    continue;
                }
                if (result.reductions().contains(Reduction.SYMMETRY)) {
                    addRenumberings(reached, program.processes().size());
                }
                assertThat(result.stepBound()).as(which).isEqualTo(stepBound);
                assertThat(reached.equals(naive.histories)).as(which).isTrue();

                // Without the recorder far more states are equal.
                Result counted = explorer.verify(scenario.countingOutcomes());
                Set<List<List<Object>>> outcomes = counted.outcomes().orElseThrow();
                assertThat(new ArrayList<>(outcomes)).as(which).containsExactlyInAnyOrderElementsOf(naive.outcomes());
                assertThat(outcomes.equals(naive.outcomes())).as(which).isTrue();
                assertThat(counted.stepBound()).as(which).isEqualTo(stepBound);
                applied.addAll(counted.reductions());
            }
        }
        if (flavour == Flavour.MARKS || flavour == Flavour.CHOICES) {
            assertThat(applied).containsExactly(Reduction.values());
        }
    }

    @ParameterizedTest
    @EnumSource
    void reachesTheSameHistoriesWhenItForgetsStages(Flavour flavour) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.random(flavour, seed);
            NaiveEnumerator naive = NaiveEnumerator.enumerate(program);
            Set<List<Event>> reached = new HashSet<>(Set.of(List.of()));
            Scenario<?> scenario = program.inStages(1 + seed % 3).forgetfulStages();
            scenario = seed % 2 == 0 ? scenario.forgetful() : scenario;
            Result result = Explorer.create().verify(scenario.monitor(new Recorder(List.of(), reached)));
            String which = "seed " + seed + ": " + program + "\n" + result;
            if (isVacuous(result, program)) {
                continue;
            }
            assertThat(result.verdict()).as(which).isEqualTo(naive.deadlocks ? Verdict.VIOLATED : Verdict.HOLDS);
            if (result.reductions().contains(Reduction.SYMMETRY)) {
                addRenumberings(reached, program.processes().size());
            }
            assertThat(naive.deadlocks || reached.equals(naive.histories))
                    .as(which)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MARKS", "ATOMICS", "BUFFERS"})
    void givesTheSameVerdictOnLinearizability(Flavour flavour) {
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.random(flavour, seed).identified();
            boolean holds =
                    NaiveEnumerator.enumerate(program).histories.stream().allMatch(NaiveLinearizer::isLinearizable);
            Scenario<?> scenario =
                    program.scenario().linearizable(Map.<Integer, Integer>of(), NaiveEnumerator::runAlone);
            verdicts.add(assertVerdict(scenario, holds, seed, program));
        }
        assertThat(verdicts).containsExactly(Verdict.HOLDS, Verdict.VIOLATED);
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_INTERVAL_CONTENTION", "NO_STEP_CONTENTION"})
    void givesTheSameVerdictOnProgress(Progress progress) {
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Flavour flavour = seed % 2 == 0 ? Flavour.MARKS : Flavour.ATOMICS;
            Program program = new Program(Program.random(flavour, seed).processes(), Memory.SC);
            NaiveEnumerator naive = NaiveEnumerator.enumerate(program);
            boolean aborts = progress == Progress.NO_STEP_CONTENTION
                    ? naive.abortsWithoutInterleaving
                    : naive.abortsWithoutOverlap;
            verdicts.add(assertVerdict(program.scenario().progress(progress), !aborts, seed, program));
        }
        assertThat(verdicts).containsExactly(Verdict.HOLDS, Verdict.VIOLATED);
    }

    @Test
    void givesTheSameVerdictOnWaitFreedom() {
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (int seed = 0; seed < PROGRAMS / 2; seed++) {
            Program program = Program.random(Flavour.SPINS, seed);
            boolean holds = !NaiveEnumerator.enumerate(program).spins;
            verdicts.add(assertVerdict(program.scenario().progress(Progress.WAIT_FREE), holds, seed, program));
        }
        assertThat(verdicts).containsExactly(Verdict.HOLDS, Verdict.VIOLATED);
    }

    /** A counterexample must also replay to the same story. */
    private static Verdict assertVerdict(Scenario<?> scenario, boolean holds, int seed, Program program) {
        Verdict expected = holds ? Verdict.HOLDS : Verdict.VIOLATED;
        for (Explorer explorer : explorers(seed)) {
            Result result = explorer.verify(scenario);
            if (holds && isVacuous(result, program)) {
                continue;
            }
            assertThat(result.verdict())
                    .as("seed %d: %s\n%s", seed, program, result)
                    .isEqualTo(expected);
            result.story()
                    .ifPresent(story -> assertThat(
                                    explorer.replay(scenario, story.schedule()).story())
                            .hasValue(story));
        }
        return expected;
    }

    /** A search without a shared access has no verdict. The enumerator must agree that there was none. */
    private static boolean isVacuous(Result result, Program program) {
        boolean vacuous = result.message().startsWith("No process touched a shared register");
        if (vacuous) {
            assertThat(NaiveEnumerator.enumerate(program).mostSteps)
                    .as("%s", program)
                    .isZero();
        }
        return vacuous;
    }

    /** Every reduction, and one of the seven smaller sets. */
    private static List<Explorer> explorers(int seed) {
        Explorer fewer = Explorer.create();
        int off = 1 + seed % 7;
        for (Reduction reduction : Reduction.values()) {
            fewer = off % 2 == 1 ? fewer.without(reduction) : fewer;
            off /= 2;
        }
        return List.of(Explorer.create(), fewer);
    }

    private static void addRenumberings(Set<List<Event>> histories, int processes) {
        for (List<Event> history : List.copyOf(histories)) {
            for (List<Integer> to : PERMUTATIONS.subList(0, processes == 2 ? 2 : 6)) {
                histories.add(history.stream()
                        .map(event -> new Event(event.kind(), to.get(event.process()), event.value()))
                        .toList());
            }
        }
    }
}
