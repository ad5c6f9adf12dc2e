package dev.switchback.catalog;

import static dev.switchback.check.Mutation.delayWrite;
import static dev.switchback.check.Mutation.dropHeavyFence;
import static dev.switchback.check.Mutation.dropWrite;
import static dev.switchback.check.Mutation.fixRead;
import static dev.switchback.check.Mutation.splitAtomic;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Faults put into the shipped test-and-set and consensus classes. {@link FenceAuditTest} weakens their full fences. */
@Tag("once")
class MutantsTest {
    static Stream<Arguments> mutants() {
        Mutation[] registers = {
            dropWrite("entrant"), dropWrite("closed"), dropWrite("taken"), dropWrite("aborted"),
            delayWrite("entrant"), delayWrite("closed"), delayWrite("taken"), delayWrite("aborted")
        };
        Mutation[] biased = {dropWrite("taken"), dropWrite("revoked"), delayWrite("taken"), fixRead("fenced", true)};
        Mutation[] split = {
            dropWrite("closed"),
            dropWrite("tentative"),
            dropWrite("contended"),
            delayWrite("last"),
            delayWrite("closed"),
            delayWrite("tentative"),
            delayWrite("contended")
        };
        Mutation[] bakery = {
            dropWrite("proposed"),
            dropWrite("quit"),
            dropWrite("AbortableBakery.decided"),
            delayWrite("quit"),
            delayWrite("AbortableBakery.decided")
        };
        return Stream.of(
                        of("tas-stage-registers", 3, Memory.SC, registers),
                        of("tas-stage-solo-fast", 3, Memory.SC, registers),
                        of("tas", 3, Memory.SC, dropWrite("closed"), delayWrite("taken"), splitAtomic("flag")),
                        of("tas-stage-hardware", 2, Memory.SC, splitAtomic("flag")),
                        of("tas-biased", 2, Memory.SC, biased),
                        of("tas-biased", 2, Memory.TSO, dropHeavyFence()),
                        of("tas-stage-biased", 2, Memory.TSO, dropHeavyFence()),
                        of(
                                "tas-resettable",
                                2,
                                Memory.SC,
                                dropWrite("round"),
                                dropWrite("winner"),
                                delayWrite("taken")),
                        of("tas-resettable-biased", 2, Memory.SC, dropWrite("round"), dropWrite("revoked")),
                        of(
                                "tas-resettable-biased",
                                2,
                                Memory.SC,
                                dropWrite("taken").in("reset")),
                        of("tas-resettable-biased", 2, Memory.TSO, dropHeavyFence()),
                        of(
                                "tas-resettable-misused",
                                2,
                                Memory.SC,
                                dropWrite("ownerAborted"),
                                fixRead("revoked", false).in("reopen")),
                        of("consensus-split-cas", 2, Memory.SC, split),
                        of("consensus-split", 2, Memory.SC, dropWrite("last"), dropWrite("decided")),
                        of("consensus-bakery-cas", 2, Memory.SC, bakery),
                        of("consensus-stage-bakery", 2, Memory.SC, bakery),
                        of("consensus-bakery", 3, Memory.SC, dropWrite("confirmed")),
                        of("consensus-cas", 2, Memory.SC, splitAtomic("decided")))
                .flatMap(group -> group);
    }

    private static Stream<Arguments> of(String name, int processes, Memory memory, Mutation... mutations) {
        return Stream.of(mutations).map(mutation -> Arguments.of(name, processes, memory, mutation));
    }

    @ParameterizedTest
    @MethodSource("mutants")
    void isCaught(String name, int processes, Memory memory, Mutation mutation) {
        Result result = Explorer.create()
                .verify(Catalog.named(name).scenario(processes).memory(memory).mutate(mutation));

        assertThat(result.verdict()).as("%s: %s", mutation, result).isEqualTo(Verdict.VIOLATED);
    }
}
