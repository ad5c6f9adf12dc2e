package dev.switchback.catalog.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.switchback.catalog.bias.SwitchbackScenarios.Counter;
import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each scenario reaches the code that it is meant for, and notices when that code is broken. */
@Tag("once")
class SwitchbackScenariosTest {
    static List<Arguments> mutants() {
        Scenario<?> returns = SwitchbackScenarios.overlappingReturns(2);
        Scenario<?> single = SwitchbackScenarios.wayOut(2, Counter::withSingleWrites);
        Scenario<?> twin = SwitchbackScenarios.wayOut(2, Counter::withTwin);
        return List.of(
                argumentSet(
                        "the way back has no fence",
                        returns,
                        Mutation.dropHeavyFence().in("goBack")),
                argumentSet(
                        "a caller raises no flag",
                        returns,
                        Mutation.dropWrite("shown").in("raise")),
                argumentSet(
                        "a cancelled announcement is installed",
                        returns,
                        Mutation.splitAtomic("state").in("own")),
                argumentSet(
                        "a late visitor installs an old fallback",
                        returns,
                        Mutation.splitAtomic("state").in("share")),
                argumentSet(
                        "the way out has no fence",
                        single,
                        Mutation.dropHeavyFence().in("close")),
                argumentSet("owner and visitor both decide", single, Mutation.splitAtomic("outcome")),
                argumentSet("the owner renews behind a visitor", single, Mutation.dropWrite("closed")),
                argumentSet(
                        "the owner does not retire",
                        single,
                        Mutation.dropWrite("tenure").in("confirm")),
                argumentSet(
                        "the visitor copies whichever twin",
                        twin,
                        Mutation.fixRead("turn", 0).in("copy")),
                argumentSet(
                        "the owner does not name the first twin",
                        twin,
                        Mutation.dropWrite("turn").in("turnToTwin")),
                argumentSet(
                        "two threads are the first",
                        SwitchbackScenarios.firstUse(2),
                        Mutation.splitAtomic("state").in("own")));
    }

    @ParameterizedTest
    @MethodSource("mutants")
    void mutantIsCaught(Scenario<?> scenario, Mutation mutation) {
        assertThat(Explorer.create().verify(scenario.mutate(mutation)).verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void theMainScenarioGoesBackTwice() {
        Scenario<?> failsOnSecondReturn = SwitchbackScenarios.twoReturns(3, () -> {
            Tally fastCalls = new Tally(0);
            return new Counter(Counter.withSingleWrites().object(), (stage, delta) -> {
                // Each process counts on a fast stage only after it has taken the way back.
                long before = stage.addInOneWrite(delta);
                return fastCalls.addAtomically(delta) == 0 ? before : -2;
            });
        });
        assertThat(Explorer.create().verify(failsOnSecondReturn).message()).contains("returns -2");
    }
}
