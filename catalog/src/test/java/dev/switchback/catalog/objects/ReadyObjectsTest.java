package dev.switchback.catalog.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.catalog.Mutant;
import dev.switchback.catalog.lock.Users;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.objects.BiasedCounter;
import dev.switchback.objects.BiasedQueue;
import dev.switchback.objects.BiasedReferenceCount;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ready objects as they are compiled. One borrowing converts, and the next call but one goes back. */
@Tag("once")
class ReadyObjectsTest {
    /** A count, and the plain field that its last release frees. */
    @SuppressWarnings("unused") // called by name
    static final class Buffer {
        private final BiasedReferenceCount count = new BiasedReferenceCount();
        private int content;

        boolean retain() {
            return count.retain();
        }

        boolean release() {
            return count.release();
        }

        int get() {
            return count.get();
        }

        int writeAndRelease() {
            content = 1;
            return releaseAndRead();
        }

        int releaseAndRead() {
            return count.release() ? content : -1;
        }
    }

    private static Result explore(ClassLoader loader, String object, String before, String threads, Memory memory) {
        Class<?> type = switch (object) {
            case "counter" -> BiasedCounter.class;
            case "queue" -> BiasedQueue.class;
            default -> Buffer.class;
        };
        return new Users(type).linearizability(loader, before, threads, memory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            counter; get; getAndIncrement get | getAndIncrement getAndIncrement; TSO
            queue; offer(1); offer(2) poll | poll peek; TSO
            queue; offer(1) offer(2); remove(2) | poll isEmpty; SC
            count; ; retain release release | retain get; JAVA
            count; retain; release get | release | retain; TSO
            count; retain; writeAndRelease | releaseAndRead; JAVA
            """)
    void itIsLinearizable(String object, String before, String threads, Memory memory) {
        Result result = explore(getClass().getClassLoader(), object, before, threads, memory)
                .assertHolds();
        System.out.printf(
                "%s, %s: %,d states, %d ms%n",
                threads, memory, result.states(), result.elapsed().toMillis());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            objects/BiasedCounter.getAndAdd; leave; counter; get; getAndIncrement | get
            objects/BiasedCounter$Cell.refill; get; counter; incrementAndGet; get | incrementAndGet get
            objects/Ring.refill; offer; queue; offer(1); peek | peek peek
            objects/Ring.pollAsOwner; leave; queue; offer(1); poll | poll
            objects/BiasedReferenceCount$Late.visit; revoke; count; ; retain release | retain get
            objects/BiasedReferenceCount.add; counts; count; ; retain get | retain
            bias/tenure/TenurePool.fence; heavy; count; retain; release | release
            """)
    void eachGuardIsNeeded(String method, String callee, String object, String before, String threads) {
        Result mutant = explore(Mutant.without(method, callee), object, before, threads, Memory.TSO);

        assertThat(mutant.verdict()).as(mutant::toString).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            counter; get; compareAndSet(0, 1) | getAndSet(2) get; JAVA
            queue; offer(1); offer(2) | poll poll; JAVA
            """)
    void underJavasAccessModes(String object, String before, String threads, Memory memory) {
        itIsLinearizable(object, before, threads, memory);
    }

    @Test
    void theOwnersReleaseHasToPublishItsWrites() {
        Mutant opaque = Mutant.opaque("objects/BiasedReferenceCount.add");
        Result mutant = explore(opaque, "count", "retain", "writeAndRelease | releaseAndRead", Memory.JAVA);

        assertThat(mutant.verdict()).as(mutant::toString).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void theCountIsLockFree() {
        var count = ClassScenario.of(BiasedReferenceCount::new).memory(Memory.TSO);
        count = count.thread().call(BiasedReferenceCount::retain).call(BiasedReferenceCount::release);
        count = count.thread().call(BiasedReferenceCount::release);
        count.progress(Progress.LOCK_FREE).check();
    }
}
