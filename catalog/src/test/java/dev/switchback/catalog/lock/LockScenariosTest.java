package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each scenario reaches the code that it is meant for, and notices when that code is broken. */
@Tag("once")
class LockScenariosTest {
    static List<Arguments> mutants() {
        return List.of(
                argumentSet(
                        "the owner ignores a revocation",
                        LockScenarios.handOver(2),
                        Mutation.fixRead("phase", 0).in("arrive")),
                argumentSet(
                        "the owner does not announce itself",
                        LockScenarios.handOver(2),
                        Mutation.dropWrite("holds").in("arrive")),
                argumentSet(
                        "a visitor ignores the owner's hold",
                        LockScenarios.handOver(2),
                        Mutation.fixRead("holds", 0).in("visit")),
                argumentSet("two threads can inherit", LockScenarios.handOver(2), Mutation.splitAtomic("grant")),
                argumentSet(
                        "the former owner stays the holder",
                        LockScenarios.reentrant(2),
                        Mutation.dropWrite("holder").in("inherit")),
                argumentSet(
                        "an inner hold is not counted",
                        LockScenarios.reentrant(2),
                        Mutation.dropWrite("holds").in("reenter")),
                argumentSet(
                        "a later grant is revoked without a fence",
                        LockScenarios.regrant(2),
                        Mutation.dropHeavyFence()),
                argumentSet(
                        "an earned grant is revoked without a fence",
                        LockScenarios.streak(2),
                        Mutation.dropHeavyFence()));
    }

    @ParameterizedTest
    @MethodSource("mutants")
    void mutantIsCaught(Scenario<?> scenario, Mutation mutation) {
        assertThat(Explorer.create().verify(scenario.mutate(mutation)).verdict())
                .isEqualTo(Verdict.VIOLATED);
    }
}
