package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.switchback.bias.tenure.Family;
import dev.switchback.check.Explorer;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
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
                argumentSet(
                        "two threads can take over",
                        LockScenarios.handOver(2),
                        Mutation.splitAtomic("state").in("takeOver")),
                argumentSet(
                        "two threads can claim",
                        LockScenarios.claim(3),
                        Mutation.splitAtomic("state").in("Transitions.claim")),
                argumentSet("a claim is revoked without a fence", LockScenarios.claim(3), Mutation.dropHeavyFence()),
                argumentSet(
                        "a renewal overwrites a visitor",
                        LockScenarios.renewal(3),
                        Mutation.splitAtomic("state").in("renew")),
                argumentSet(
                        "a tenure of two locks is revoked without a fence",
                        LockScenarios.renewal(3),
                        Mutation.dropHeavyFence()),
                argumentSet(
                        "a tenure counts as fenced as soon as it has ended",
                        LockScenarios.renewal(3),
                        Mutation.fixRead("phase", 2).in("Tenure.revoke")),
                argumentSet(
                        "a later owner counts in the lock while the first may still write",
                        LockScenarios.regrant(2),
                        Mutation.fixRead("tenure", new Family().vacant).in("completeStreak")),
                argumentSet(
                        "a wholesale revocation has no fence", LockScenarios.wholesale(3), Mutation.dropHeavyFence()),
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

    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @Test
    void longerScriptsHold() {
        LockScenarios.unused(1, 1, 1).check();
        LockScenarios.unused(2, 2).threadsEnd().check();
    }
}
