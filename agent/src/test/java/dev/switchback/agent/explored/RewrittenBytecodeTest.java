package dev.switchback.agent.explored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.classes.ClassScenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Explores what the rewriter makes of {@link Mailbox}, with the run time that ships. A streak of 0 is the usual policy. */
@Tag("once")
class RewrittenBytecodeTest {
    @ParameterizedTest
    @CsvSource({
        "TSO, 0, next next | outside",
        "TSO, 0, next | next",
        "TSO, 0, next; next | interrupted",
        "TSO, 0, next; take | put",
    })
    void holds(Memory memory, int streak, String threads) throws Exception {
        Result result = explore(new RewritingLoader(Mutant.NONE), memory, streak, threads);
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    @CsvSource({
        "TSO, 0, nested next | inherited",
        "JAVA, 0, next | outside",
        "TSO, 0, next next | next outside",
        "TSO, 0, twice | throwing held",
        "TSO, 0, take | put next",
        "TSO, 1, next; next next | outside outside",
        "JAVA, 0, next next | next",
        "TSO, 0, ticket; ticket ticket | ticket",
        "TSO, 0, next; within | then",
        "TSO, 0, next | outside | inherited",
        "TSO, 0, next; take | putOutside | outside",
        "TSO, 0, next; take | takeOutside | putTwoOutside",
        "JAVA, 0, next; take | put",
        "JAVA, 0, nested | inherited",
        "JAVA, 1, next next | outside next",
    })
    void holdsInLargerScenarios(Memory memory, int streak, String threads) throws Exception {
        holds(memory, streak, threads);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource({"TSO, 0, next; relay | relayOutside | putOutside outside", "JAVA, 0, take | put next"})
    void holdsInTheLargestScenarios(Memory memory, int streak, String threads) throws Exception {
        holds(memory, streak, threads);
    }

    /** Each mutant's scenario is one of those that hold. */
    @ParameterizedTest
    @CsvSource({
        "NO_HEAVY_FENCE, TSO, next next | outside",
        "NO_LOOK_AT_THE_TENURE, TSO, next next | outside",
        "NO_LOOK_AT_THE_FRAME, TSO, next next | outside",
        "NO_SETTLE_IN_A_CALLER, TSO, next next | outside",
        "NO_SETTLE_IN_A_SUPERCLASS, TSO, nested next | inherited",
        "EXIT_IS_NO_RELEASE, JAVA, next | outside",
    })
    void catches(Mutant mutant, Memory memory, String threads) throws Exception {
        RewritingLoader loader = new RewritingLoader(mutant);
        Result result = explore(loader, memory, 0, threads);
        assertThat(loader.mutated).isTrue();
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    @CsvSource({
        "NO_SETTLE_AFTER_A_WAIT, TSO, next; take | takeOutside | putTwoOutside",
        "NO_WAKE_UP_AT_THE_FIRST_WAIT, TSO, next; take | putOutside | outside",
        "NO_COUNT_OF_VISITORS, TSO, next; relay | relayOutside | putOutside outside",
    })
    void catchesWithThreeThreads(Mutant mutant, Memory memory, String threads) throws Exception {
        catches(mutant, memory, threads);
    }

    private static Result explore(RewritingLoader loader, Memory memory, int streak, String threads) throws Exception {
        ClassScenario<?> scenario = (ClassScenario<?>)
                loader.defineScenarios().getMethod("of", String.class).invoke(null, threads);
        return scenario.memory(memory).setting("bias.streak", streak).verify(Explorer.create());
    }
}
