package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on the running JDK's own classes, and on JCTools. */
class JdkClassesTest {
    private static final String QUEUE = "offer(1) poll() | offer(2) poll()";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            java.util.concurrent.ConcurrentLinkedDeque; addLast(1); pollFirst() | addFirst(2) peekLast()
            java.util.HashMap; ; put(1, 1) | put(2, 2) size()
            java.util.ArrayList; ; add(1) | add(2) size()
            java.lang.StringBuilder; ; append("a") | append("b") toString()
            """)
    void aKnownFaultIsFoundAndItsScheduleReplays(String type, String before, String threads) {
        for (Memory memory : List.of(Memory.SC, Memory.TSO)) {
            Result found = Checks.verify(type, before, threads, memory);
            assertThat(found.verdict()).as(found::toString).isEqualTo(Verdict.VIOLATED);
            Result replayed = Checks.EXPLORER.explore(
                    Checks.subject(type, before, threads),
                    memory,
                    found.story().orElseThrow().schedule());
            assertThat(replayed.violation()).isEqualTo(found.violation());
            assertThat(replayed.story()).isEqualTo(found.story());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "java.util.concurrent.ConcurrentLinkedQueue;" + QUEUE,
                "java.util.concurrent.ArrayBlockingQueue(2);" + QUEUE,
                "java.util.concurrent.LinkedBlockingQueue; put(1) | take()",
                "org.jctools.queues.MpmcArrayQueue(4);" + QUEUE,
                "org.jctools.queues.atomic.MpmcAtomicArrayQueue(4);" + QUEUE,
                "java.util.concurrent.ConcurrentHashMap; put(1, 1) get(2) | put(2, 2) remove(1)",
                "java.util.concurrent.ConcurrentSkipListMap; put(1, 1) get(2) | put(2, 2) remove(1)",
                "java.util.concurrent.Semaphore(1); acquire() release() | acquire() release()",
                "java.util.concurrent.CopyOnWriteArrayList; add(1) get(0) | add(2) size()",
                "java.util.concurrent.CompletableFuture; complete(1) | get() | complete(2)",
                "java.util.concurrent.locks.ReentrantLock; lock() unlock() | tryLock(1, SECONDS) unlock()",
                "java.lang.StringBuffer; append(\"a\") | append('b') toString()"
            })
    void aLinearizableClassHolds(String type, String threads) {
        Checks.verify(type, null, threads, Memory.SC).assertHolds();
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void largerScenariosHold() {
        Checks.verify(Checks.CONCURRENT + "ConcurrentLinkedQueue", null, QUEUE + " | offer(3) poll()", Memory.SC)
                .assertHolds();
        for (Memory memory : List.of(Memory.SC, Memory.TSO)) {
            Checks.verify(Checks.CONCURRENT + "LinkedBlockingQueue", null, QUEUE, memory)
                    .assertHolds();
        }
    }

    @Test
    void datesAreInUtcWithTheDataOfJavaBase() {
        assertThat(Checks.response(Checks.setup(Specimens.Dates.class.getName(), null), "format(100000000000L)"))
                .isEqualTo("\"3 March 1973\"");
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    void aSharedDateFormatNeedsALock() {
        assertThat(Checks.verify(Specimens.Dates.class, "format(0) | format(100000000000L)")
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        Checks.verify(Specimens.Dates.class, "formatLocked(0) | formatLocked(100000000000L)")
                .assertHolds();
    }
}
