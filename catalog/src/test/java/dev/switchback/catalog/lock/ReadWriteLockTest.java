package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.bytecode.Question;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code BiasedReadWriteLock} as it is compiled, with the JDK's lock and queue under it. */
class ReadWriteLockTest {
    private static final Users USERS = new Users(ReadWriteUsers.class);
    private static final Memory WEAKEST = Memory.TSO;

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
        Result mutant = USERS.explore(new LockMutant("lock/" + method, callee), before, threads, WEAKEST);

        assertThat(mutant.violation()).as(mutant::toString).contains(violation);
        USERS.assertHolds(before, threads, WEAKEST);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ; takeRead | takeWrite
            read; takeRead | takeWrite
            read; takeWrite | takeWrite
            """)
    void anAttemptFailsOnlyIfTheLockIsHeld(String before, String threads) {
        Question linearizable = new Question(Progress.NONE, false, false);
        USERS.explore(getClass().getClassLoader(), before, threads, WEAKEST, linearizable)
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
            read; read | read | write
            """)
    void readersAndAWriterThroughARevocationAndANewBias(String before, String threads) {
        USERS.assertHolds(before, threads, WEAKEST);
    }
}
