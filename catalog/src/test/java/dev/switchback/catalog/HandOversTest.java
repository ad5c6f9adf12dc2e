package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.catalog.lock.Users;
import dev.switchback.check.Memory;
import dev.switchback.check.Race;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The library, as it is compiled, publishes its callers' plain data under Java's access modes. */
@EnabledIfSystemProperty(named = "switchback.long", matches = "true")
class HandOversTest {
    private static final ClassLoader SHIPPED = HandOversTest.class.getClassLoader();

    private static Result explore(String type, ClassLoader loader, String before, String threads)
            throws ClassNotFoundException {
        return new Users(Class.forName(HandOvers.class.getName() + "$" + type))
                .explore(loader, before, threads, Memory.JAVA);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            OfLock; pass; pass | pass
            OfLock; ; pass | pass
            OfTestAndSet; ; pass | pass pass
            OfBiasedTestAndSet; pass; pass pass | pass
            OfConsensus; ; pass(0) | pass(1)
            OfAtom; ; pass | pass look
            OfAtom; pass pass; pass look | look pass
            OfReplicated; ; pass | look
            OfReplicated; pass pass; pass | look
            OfBlocks; ; exchange | exchange
            OfBlocks; ; register | register
            OfBlocks; ; snapshot(0) | snapshot(1)
            OfBlocks; ; write write | scan scan
            """)
    void noDataIsBlankStaleOrRacedFor(String type, String before, String threads) throws ClassNotFoundException {
        Result result = explore(type, SHIPPED, before, threads).assertHolds();

        assertThat(result.races()).map(Race::variable).noneMatch(variable -> variable.endsWith(".content"));
    }

    @Test
    void aCarelessHandOverIsFound() throws ClassNotFoundException {
        assertThat(explore("Careless", SHIPPED, null, "pass | pass").verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lock/Grant.leave; OfLock; pass; pass | pass
            bias/tenure/Tenure.markFenced; OfLock; pass; pass | pass
            tas/ResettableTestAndSet.replaceRound; OfTestAndSet; ; pass | pass
            universal/BiasedRegister.commit; OfAtom; pass pass; pass | look pass
            """)
    void theModeIsNeeded(String method, String type, String before, String threads) throws ClassNotFoundException {
        Result mutant = explore(type, Mutant.opaque(method), before, threads);

        assertThat(mutant.violation()).as(mutant::toString).contains(Violation.EXCEPTION);
    }
}
