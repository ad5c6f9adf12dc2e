package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.catalog.Mutant;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.Question;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code BiasedReadWriteLock} as it is compiled, with the JDK's lock and queue under it. */
class ReadWriteLockTest {
    private static final Users USERS = new Users(ReadWriteUsers.class);

    /** Its table of readers has no empty places for a writer to scan. */
    private static final Users TWO_READERS =
            new Users(ReadWriteUsers.class, Map.of("bias.streak", 1, "bias.places", 2));

    private static final String THREE_THREADS = "release | read | tryWrite";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ReadBias.revoke; heavy; read; read | tryWrite; EXCEPTION
            ReadBias.end; countHolds; read; read | tryWrite; EXCEPTION
            ReadBias.offer; isWriteLocked; holdWrite; readAndFinish | tryRead; EXCEPTION
            ReadBias.offer; countHolds; read hold tryWrite; release | read tryWrite; EXCEPTION
            WriteCondition.await; begin; holdWrite; awaitHeld | tryRead tryRead; EXCEPTION
            ReadWritePaths.leaveLate; wakeWriter; read hold; release | write; DEADLOCK
            ReadBias.wakeWriter; fullFence; read hold; release | write; DEADLOCK
            ReadBias.exit; exitInner; read hold; reenterAndRelease | write; EXCEPTION
            """)
    void eachGuardIsNeeded(String method, String callee, String before, String threads, Violation violation) {
        Result mutant = USERS.explore(Mutant.without("lock/" + method, callee), before, threads, Memory.TSO);

        assertThat(mutant.violation()).as(mutant::toString).contains(violation);
        USERS.assertHolds(before, threads, Memory.TSO);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ; takeRead | takeWrite
            read; takeRead | takeWrite
            read; takeWrite | takeWrite
            """)
    void anAttemptFailsOnlyIfTheLockIsHeld(String before, String threads) {
        Question linearizable = new Question(Progress.NONE, false, false);
        USERS.explore(getClass().getClassLoader(), before, threads, Memory.TSO, linearizable)
                .assertHolds();
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            read; read | tryWrite
            read; read | write
            holdWrite; readAndFinish | tryRead
            read hold tryWrite; release | read tryWrite
            read hold; release | write
            read hold; reenterAndRelease | write
            """)
    void underJavasAccessModes(String before, String threads) {
        USERS.assertHolds(before, threads, Memory.JAVA);
    }

    /** After the write, the next ordinary read grants a new bias. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            read; read read | write
            read hold; release | writeTimed write
            """)
    void aReaderAndAWriterThatParksThroughANewBias(String before, String threads) {
        USERS.assertHolds(before, threads, Memory.TSO);
    }

    /** The first reader is inside on its bias. The second may join it, park behind the writer, or grant a new bias. */
    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void twoReadersAndAWriterUnderJavasAccessModes() {
        TWO_READERS.assertHolds("read hold", THREE_THREADS, Memory.JAVA);
    }

    /** The first mutant differs only where a writer ends a revoked bias, and the second where a reader replaces one. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @ValueSource(strings = {"ReadBias.end", "ReadBias.offer"})
    void thatScenarioPassesARevocationAndANewBias(String method) {
        Result mutant = TWO_READERS.explore(
                Mutant.without("lock/" + method, "countHolds"), "read hold", THREE_THREADS, Memory.JAVA);

        assertThat(mutant.violation()).as(mutant::toString).contains(Violation.EXCEPTION);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void twoReadersAndAWriterThatParks() {
        TWO_READERS.assertHolds("read hold", "release | read | write", Memory.TSO);
    }
}
