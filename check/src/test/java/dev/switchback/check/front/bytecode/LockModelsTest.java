package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models of the JDK's locks against the JDK's own code, in both directions. */
class LockModelsTest {
    private static final String HAS_TIME = "dev.switchback.check.front.bytecode.ReducedSearchTest#hasTime";
    private static final int SEEDS =
            Boolean.getBoolean("switchback.long") ? 200 : Boolean.getBoolean("switchback.ci") ? 12 : 4;
    private static final String AWAIT =
            "lock.lock(); try { if (guarded == 0) { r = ++a; ready.await(); r = 10 * r + ++b; } } finally { lock.unlock(); }";

    /** Two threads, for what few seeds come to. */
    private static final List<SeededProgram> POINTED = List.of(
            SeededProgram.of(
                    "Reentry",
                    "lock.lock(); lock.lock(); a = 1; lock.unlock(); a = 2; lock.unlock();",
                    "lock.lock(); r = a; lock.unlock();"),
            SeededProgram.of(
                    "NeverFreed",
                    "lock.lock(); while (second == null) {} second.interrupt(); v = 1;",
                    "second = Thread.currentThread(); lock.lockInterruptibly(); lock.unlock();"),
            SeededProgram.of(
                    "LateSignal",
                    "lock.lock(); guarded = 1; ready.signal(); lock.unlock();",
                    "lock.lock(); r = guarded; r = 2 * r + (ready.await(1, TimeUnit.SECONDS) ? 1 : 0); r = 2 * r + guarded; lock.unlock();"),
            SeededProgram.of("Gate", "a = 1; latch.countDown();", "latch.await(); r = a;"),
            SeededProgram.of(
                    "OnePermit",
                    "permits.acquire(); r = a++; permits.release();",
                    "permits.acquire(); r = a++; permits.release();"));

    /** The JDK's queue shows only with three. */
    private static final List<SeededProgram> THREE = List.of(
            SeededProgram.of(
                    "ReaderBehindWriter",
                    "rw.readLock().lock(); while (v == 0) {} rw.readLock().unlock();",
                    "rw.writeLock().lock(); rw.writeLock().unlock();",
                    "rw.readLock().lock(); v = 1; rw.readLock().unlock();"),
            SeededProgram.of(
                    "SignalOrder", AWAIT, AWAIT, "lock.lock(); guarded = 1; ready.signalAll(); lock.unlock();"));

    private static final List<SeededProgram> TWO = Stream.concat(
                    POINTED.stream(), IntStream.range(0, SEEDS).mapToObj(SeededProgram::locking))
            .toList();

    /** Under {@link Timeouts#LAST} a sleep shows that all other threads have come to their waits. */
    private static final SeededProgram LATE_INTERRUPT = SeededProgram.of(
            "LateInterrupt",
            "Thread.sleep(10); latch.countDown(); second.interrupt();",
            "second = Thread.currentThread(); latch.await();");

    private static final SeededProgram READER_FIRST = SeededProgram.of(
            "ReaderFirst",
            "rw.writeLock().lock(); Thread.sleep(30); rw.writeLock().unlock();",
            "Thread.sleep(10); rw.readLock().lock(); r = a; rw.readLock().unlock(); assert r == 1;",
            "Thread.sleep(20); rw.writeLock().lock(); a = 1; rw.writeLock().unlock();");

    private static final SeededProgram USES = SeededProgram.of(
            "Uses",
            "lock.lock(); r = a++; lock.unlock();",
            "r = lock.hasQueuedThreads() ? 1 : 0;",
            "permits.release(); permits.acquire(2);",
            "lock.lock(); lock.unlock(); LockSupport.parkNanos(1);",
            "lock.lock();",
            "r = a++;");

    private static URLClassLoader loader;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        loader = SeededProgram.compile(
                Stream.of(TWO, THREE, List.of(USES, LATE_INTERRUPT, READER_FIRST))
                        .flatMap(List::stream)
                        .toList(),
                folder);
    }

    @AfterAll
    static void close() throws IOException {
        loader.close();
    }

    private static Set<String> observe(SeededProgram program, String way, Memory memory, Timeouts timeouts) {
        return Observation.of(
                loader, program.name(), program.calls(), List.of(way, memory.name(), timeouts.name()), false);
    }

    @Test
    void twoThreadsHaveTheSameOutcomes() {
        compare(TWO, Memory.SC, Timeouts.ANY);
    }

    @Test
    void anInterruptCanEndAWaitThatWasAboutToSucceed() {
        compare(List.of(LATE_INTERRUPT), Memory.SC, Timeouts.LAST);
    }

    @Test
    void aReaderThatIsKnownToWaitComesBeforeALaterWriter() {
        Setup setup = READER_FIRST.setup(loader).withoutSpecification().withTimeouts(Timeouts.LAST);
        Result result = Checks.EXPLORER.explore(
                ClassCheck.of("", setup, CallParser.threads(READER_FIRST.calls()), Checks.PLAIN), Memory.SC, null);
        assertThat(result.violation()).as(result::toString).contains(Violation.EXCEPTION);
    }

    @ParameterizedTest
    @EnabledIf(HAS_TIME)
    @CsvSource({"SC, LAST", "SC, NEVER", "TSO, ANY", "JAVA, ANY"})
    void soTheyHaveUnderOtherRules(Memory memory, Timeouts timeouts) {
        compare(TWO, memory, timeouts);
    }

    private static void compare(List<SeededProgram> programs, Memory memory, Timeouts timeouts) {
        for (SeededProgram program : programs) {
            Set<String> real =
                    observe(program, memory == Memory.SC ? "REAL_LOCKS" : "REAL_LOCKS_BOUNDED", memory, timeouts);
            Set<String> modelled = observe(program, "PLAIN", memory, timeouts);
            if (memory == Memory.SC) {
                assertThat(modelled).as("%s", program).isEqualTo(real);
            } else { // the JDK's queue has fences that no contract promises
                assertThat(modelled).as("%s", program).containsAll(real);
            }
            assertThat(observe(program, "REDUCED", memory, timeouts))
                    .as("%s", program)
                    .isEqualTo(modelled);
        }
    }

    @Test
    @EnabledIf(HAS_TIME)
    void threeThreadsHaveTheSameOutcomes() {
        for (SeededProgram program : THREE) {
            assertThat(observe(program, "PLAIN", Memory.SC, Timeouts.ANY))
                    .as("%s", program)
                    .isEqualTo(observe(program, "REAL_LOCKS_BOUNDED", Memory.SC, Timeouts.ANY));
        }
    }

    /** The models have been shown right on these programs, so a mutant is held against them. */
    @ParameterizedTest
    @EnabledIf(HAS_TIME)
    @CsvSource(delimiter = ';', textBlock = """
            guest.ReentrantLockModel; getHoldCount; true; Reentry
            program.GuestProgram; isInterrupted; false; NeverFreed
            guest.ConditionModel; append; nothing; LateSignal
            guest.ConditionModel; setQueue; nothing; SignalOrder
            guest.ReadWriteLockModel; READ; READ_PAST_QUEUE; ReaderBehindWriter
            guest.SemaphoreModel; ACQUIRE; RELEASE; OnePermit
            guest.LatchModel; takeInterruptibly; nothing; Gate
            """)
    void aMutantIsCaught(String type, String original, String replacement, String name)
            throws ReflectiveOperationException {
        SeededProgram program = Stream.concat(TWO.stream(), THREE.stream())
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(new EngineMutant("front.bytecode." + type, original, replacement)
                        .observe(loader, program, List.of("PLAIN", "SC", "ANY"), false))
                .isNotEqualTo(observe(program, "PLAIN", Memory.SC, Timeouts.ANY));
    }

    private static ClassCheck subject(String type, String before, String threads) {
        Setup setup = new Setup(
                List.of(loader),
                CallParser.constructor(type, List.of()),
                null,
                before == null ? List.of() : CallParser.calls(before),
                Map.of());
        return ClassCheck.of("", setup, CallParser.threads(threads), Checks.PLAIN);
    }

    @Test
    void threeCallsUnderALockTakeFewStatesAndSayWhy() {
        Result result = Checks.EXPLORER
                .explore(subject("Uses", null, "m0() | m0() | m0()"), Memory.SC, null)
                .assertHolds();
        assertThat(result.states()).isLessThan(100);
        assertThat(result.assumptions()).anyMatch(sentence -> sentence.contains("keep their contracts"));
    }

    @Test
    void aReaderBehindAQueuedWriterIsADeadlock() {
        Result result =
                Checks.EXPLORER.explore(subject("ReaderBehindWriter", null, "m0() | m1() | m2()"), Memory.SC, null);
        assertThat(result.message()).contains("waits to write-lock rw", "waits to read-lock rw");
    }

    /** A look at the queue, several permits, parking, and a hold from before the threads. */
    @ParameterizedTest
    @CsvSource({", m1()", ", m2()", ", m3()", "m4(), m0()"})
    void whatAModelDoesNotCoverRunsOnTheRealCodeAndReplays(String before, String call) {
        String threads = call + " m0() | m5()";
        Result found = Checks.EXPLORER.explore(subject("Uses", before, threads), Memory.SC, null);
        String schedule = found.story().orElseThrow().schedule();
        assertThat(schedule).startsWith("v2+queues ");
        assertThat(Checks.EXPLORER
                        .explore(subject("Uses", before, threads), Memory.SC, schedule)
                        .story())
                .isEqualTo(found.story());
    }
}
