package dev.switchback.catalog.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.bytecode.ClassCheck;
import dev.switchback.check.bytecode.Question;
import dev.switchback.check.bytecode.program.Response;
import dev.switchback.check.bytecode.scenario.CallParser;
import dev.switchback.check.bytecode.scenario.Setup;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code BiasedLock} as it is compiled, through the JDK's real queue. One acquisition earns a bias. */
class BlockingLockTest {
    /** In place of linearizability, since a call that awaits a condition overlaps the one that signals it. */
    private record NoCallThrows(Fault fault) implements Property {
        @Override
        public Property invoked(int process, Object request) {
            return this;
        }

        @Override
        public Property returned(int process, Object response) {
            return ((Response) response).thrown()
                    ? new NoCallThrows(new Fault(Fault.Kind.EXCEPTION, process, "A call ends " + response + "."))
                    : this;
        }
    }

    private static Result explore(ClassLoader loader, String before, String threads, Memory memory) {
        Setup setup = new Setup(
                List.of(loader),
                CallParser.constructor(LockUsers.class.getName(), List.of()),
                null,
                before == null ? List.of() : CallParser.calls(before),
                Map.of("bias.streak", 1));
        Question question = new Question(Progress.NONE, false, false, new NoCallThrows(null));
        return Explorer.create().explore(ClassCheck.of("", setup, CallParser.threads(threads), question), memory, null);
    }

    private static void assertHolds(String before, String threads, Memory memory) {
        Result result = explore(LockUsers.class.getClassLoader(), before, threads, memory)
                .assertHolds();
        System.out.printf(
                "%s: %,d states, %d s%n",
                threads, result.states(), result.elapsed().toSeconds());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lock/Transitions.finishGrant; hasQueuedThreads; unbias; lock | lock; SC
            lock/Synchronizer.tryAcquire; visit; unbias; lock | lock; SC
            lock/Synchronizer.prepareToSignal; surrender; unbias; await | signal; SC
            lock/Synchronizer.prepareToAwait; unbias; makeCondition hold; awaitHeld | signal lock; SC
            lock/Grant.leave; leaveLate; hold; release | lock; TSO
            bias/tenure/TenurePool.fence; heavy; hold; release | lock; TSO
            """)
    void withoutAStepThatGuardsAWakeUpItDeadlocks(
            String method, String callee, String before, String threads, Memory memory) {
        Result mutant = explore(new LockMutant(method, callee), before, threads, memory);

        assertThat(mutant.violation()).as(mutant::toString).contains(Violation.DEADLOCK);
        assertHolds(before, threads, memory);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            ; lock | lock
            ; lock | lockTimed
            hold; interruptAndRelease | lockInterruptibly
            unbias; lock | lock
            makeCondition; await | signal
            makeCondition; awaitTimed | signal
            """)
    void twoThreadsWithStoreBuffers(String before, String threads) {
        assertHolds(before, threads, Memory.TSO);
    }

    /** Thread 0 is inside on its bias. The first waiter may leave the queue while the second sleeps behind it. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @ValueSource(
            strings = {
                "release | lock | lock",
                "release | lockTimed | lock",
                "interruptAndRelease | lockInterruptibly | lock"
            })
    void threeThreads(String threads) {
        assertHolds("unbias hold", threads, Memory.SC);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void twoVisitorsRaceToMakeTheQueue() {
        assertHolds("hold", "release | lock | lock", Memory.SC);
    }
}
