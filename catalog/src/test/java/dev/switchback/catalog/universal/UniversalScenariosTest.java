package dev.switchback.catalog.universal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.catalog.Catalog;
import dev.switchback.check.AtomicObject;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.register.Environment;
import dev.switchback.universal.Abstracts;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Chain;
import dev.switchback.universal.ConsensusAbstract;
import dev.switchback.universal.Options;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sizes above the default. {@code .ci/run} adds the paper's whole chain and its first two stages. */
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class UniversalScenariosTest {
    private record Toss() implements AtomicObject.Action<String, Boolean> {
        @Override
        public List<Effect<String, Boolean>> effects(String coin) {
            return List.of(new Effect<>(coin, false), new Effect<>(coin, true));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "universal-split",
                "universal-bakery",
                "universal-split-biased",
                "universal-announcing",
                "universal-any",
                "abstract-cas"
            })
    void holdsForThree(String name) {
        verify(Catalog.named(name).scenario(3).memory(Memory.TSO)).assertHolds();
    }

    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @ParameterizedTest
    @CsvSource({"replicated, TSO", "replicated-biased, SC", "replicated-error, TSO"})
    void aLargerOneHoldsForThree(String name, Memory memory) {
        verify(Catalog.named(name).scenario(3).memory(memory)).assertHolds();
    }

    /** It takes three callers in the chain's second stage, so the search gets there. */
    @Test
    void aFaultInTheBakeryOfTheRegisterStagesShowsOnlyWithThree() {
        Mutation fault = Mutation.dropWrite("confirmed");
        Result three = verify(Catalog.named("universal").scenario(3).mutate(fault));

        assertThat(verify(Catalog.named("universal").scenario(2).mutate(fault)).verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(three.message()).contains("Linearizability is violated");
        assertThat(three.story().orElseThrow().toString()).contains("ConsensusAbstract (2) > AbortableBakery");
    }

    @ParameterizedTest
    @ValueSource(strings = {"universal", "universal-split-biased", "abstract-bakery", "atom-paper"})
    void forgettingStagesLosesNoOutcome(String name) {
        Scenario<?> scenario =
                Catalog.named(name).scenario(2).memory(Memory.TSO).countingOutcomes();
        Result remembering = scenario.check();
        Result forgetting = scenario.forgetfulStages().check();

        assertThat(remembering.stepBound()).isPresent();
        assertThat(forgetting.stepBound()).isEmpty();
        assertThat(forgetting.outcomes()).isEqualTo(remembering.outcomes());
    }

    @Test
    void theConsensusOfAForgetfulAbstractMayBeAChain() {
        Scenario<?> scenario = Scenario.of(
                        "log",
                        2,
                        () -> new ConsensusAbstract<Integer>(
                                        2, () -> new SplitConsensus<>().then(new AbortableBakery<>(2)))
                                .orElse(Abstracts.waitFree(2, CasConsensus::new)),
                        (log, caller) -> caller.call("append", () -> log.apply(caller.id(), caller.id())))
                .countingOutcomes();

        assertThat(scenario.forgetfulStages().check().outcomes())
                .isEqualTo(scenario.check().outcomes());
    }

    /** Process 1 may fail whenever it makes stages. Its update must happen or throw, never both. */
    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void anUpdateThatThrowsForLackOfStagesHasNoEffect(int attemptsBeforeAnnouncing, boolean canThrow) {
        Supplier<Atom<Integer>> factory = () -> {
            Thread maker = Environment.currentThread();
            AtomicObject<String> coin = new AtomicObject<>("coin", "fair");
            Chain chain = Chain.of(processes -> {
                if (Environment.currentThread() != maker && coin.apply(new Toss())) {
                    throw new UnsupportedOperationException("no stages");
                }
                return new ConsensusAbstract<>(processes, SplitConsensus::new);
            });
            return Atom.of(0, Options.defaults().withChain(chain).withCallers(2));
        };
        Scenario<Atom<Integer>> scenario = Scenario.of("stages", 2, factory, (atom, caller) -> {
            if (caller.id() == 0) {
                caller.run("add", () -> atom.updateAndGet(count -> count + 1));
                caller.run("add", () -> atom.updateAndGet(count -> count + 1));
            } else {
                boolean done = caller.call("add 100", () -> tryToAdd(atom));
                assertThat(caller.call("get", atom::get) >= 100).isEqualTo(done);
            }
        });
        Result result = Counters.tuned(scenario)
                .setting("universal.attempts", attemptsBeforeAnnouncing)
                .countingOutcomes()
                .check();

        assertThat(result.outcomes().orElseThrow().stream()
                        .anyMatch(outcome -> outcome.get(1).contains(false)))
                .isEqualTo(canThrow);
    }

    private static boolean tryToAdd(Atom<Integer> atom) {
        try {
            return atom.updateAndGet(count -> count + 100) > 0;
        } catch (UnsupportedOperationException expected) {
            return false;
        }
    }

    private static Result verify(Scenario<?> scenario) {
        return Explorer.create().verify(scenario);
    }
}
