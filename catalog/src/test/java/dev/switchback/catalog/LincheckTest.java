package dev.switchback.catalog;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.switchback.WaitFree;
import dev.switchback.catalog.published.PublishedSplitConsensus;
import dev.switchback.catalog.published.PublishedWrapper;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.Consensus;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.Standing;
import dev.switchback.tas.TestAndSet;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A second opinion on the chains, from a checker that shares no code with ours. It samples, and proves nothing. */
@Tag("lincheck")
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class LincheckTest {
    private static final int SCHEDULES = Boolean.getBoolean("switchback.long") ? 50_000 : 1000;

    /** Lincheck numbers its threads from 1, and keeps a number each for before and after. */
    private static final int CAPACITY = 5;

    public static class Registers {
        private final WaitFree<Attempt, Boolean, Standing> chain = chain();

        WaitFree<Attempt, Boolean, Standing> chain() {
            return TestAndSet.registers();
        }

        @Operation
        public boolean testAndSet() {
            return chain.apply(0, TEST_AND_SET);
        }
    }

    public static class SoloFast extends Registers {
        @Override
        WaitFree<Attempt, Boolean, Standing> chain() {
            return TestAndSet.soloFast();
        }
    }

    public static class RegistersTwice extends Registers {
        @Override
        WaitFree<Attempt, Boolean, Standing> chain() {
            return new RegisterTestAndSet().orElse(TestAndSet.registers());
        }
    }

    public static class Biased extends Registers {
        @Override
        WaitFree<Attempt, Boolean, Standing> chain() {
            return TestAndSet.biased();
        }
    }

    public static class OneWinner {
        private boolean taken;

        public boolean testAndSet() {
            boolean wins = !taken;
            taken = true;
            return wins;
        }
    }

    public static class WholeChain {
        private final WaitFree<String, String, String> chain = chain();

        WaitFree<String, String, String> chain() {
            return Consensus.chain(CAPACITY);
        }

        @Operation
        public String propose(@Param(gen = ThreadIdGen.class) int thread) {
            return chain.apply(thread, "v" + thread);
        }
    }

    public static class Bakery extends WholeChain {
        @Override
        WaitFree<String, String, String> chain() {
            return new AbortableBakery<String>(CAPACITY).orElse(new CasConsensus<>());
        }
    }

    public static class PrintedWrapper extends WholeChain {
        @Override
        WaitFree<String, String, String> chain() {
            return new PublishedWrapper(new PublishedSplitConsensus()).orElse(new CasConsensus<>());
        }
    }

    public static class FirstProposalWins {
        private String decided;

        public String propose(int thread) {
            decided = decided == null ? "v" + thread : decided;
            return decided;
        }
    }

    private static void search(Class<?> chain, Class<?> specification) {
        new ModelCheckingOptions()
                .sequentialSpecification(specification)
                .threads(3)
                .actorsPerThread(1)
                .actorsBefore(0)
                .actorsAfter(1)
                .addGuarantee(forClasses((String name) -> name.startsWith("dev.switchback.register."))
                        .allMethods()
                        .treatAsAtomic())
                // Lincheck takes this bounded spin for an endless one. Its last read is the only one that counts.
                .addGuarantee(forClasses("dev.switchback.bias.tenure.Tenure")
                        .methods("awaitAnswer")
                        .treatAsAtomic())
                .iterations(1)
                .invocationsPerIteration(SCHEDULES)
                .minimizeFailedScenario(false)
                .check(chain);
    }

    @ParameterizedTest
    @ValueSource(classes = {Registers.class, SoloFast.class, RegistersTwice.class, Biased.class})
    void findsNoFaultInATestAndSetChain(Class<?> chain) {
        search(chain, OneWinner.class);
    }

    @ParameterizedTest
    @ValueSource(classes = {WholeChain.class, Bakery.class})
    void findsNoFaultInAConsensusChain(Class<?> chain) {
        search(chain, FirstProposalWins.class);
    }

    @Test
    void catchesThePrintedWrapper() {
        assertThatThrownBy(() -> search(PrintedWrapper.class, FirstProposalWins.class))
                .isInstanceOf(LincheckAssertionError.class)
                .hasMessageContaining("Invalid execution results");
    }
}
