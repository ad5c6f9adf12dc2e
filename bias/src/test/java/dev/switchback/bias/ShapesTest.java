package dev.switchback.bias;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.switchback.Progress;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What all kinds of {@link Switchback} have in common. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShapesTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Integer ONE = 1;
    private static final Integer TWO = 2;

    enum Kind {
        GUARDED,
        TWIN,
        SINGLE_WRITES;

        Switchback<AtomicLong, AtomicLong> around(AtomicLong state) {
            return switch (this) {
                case GUARDED -> Switchback.guarded(state, Kind::copy, Kind::copy);
                case TWIN -> Switchback.of(state, Kind::copy, Kind::copy);
                case SINGLE_WRITES ->
                    Switchback.ofSingleWrites(state, Kind::copy, Kind::copy, AtomicLong::get, AtomicLong::get);
            };
        }

        private static AtomicLong copy(AtomicLong state) {
            return new AtomicLong(state.get());
        }
    }

    private static Boolean add(AtomicLong state, Integer first, Integer second) {
        return state.addAndGet(10L * first + second) > 0;
    }

    private static long addLongs(AtomicLong state, long first, long second) {
        return state.addAndGet(10 * first + second);
    }

    private static Boolean add(AtomicLong state, Integer delta) {
        return state.addAndGet(delta) > 0;
    }

    private static Boolean increment(AtomicLong state) {
        return state.incrementAndGet() > 0;
    }

    /** Adds 45 in all, and tells whether each response was right. */
    private static boolean callInEveryShape(Switchback<AtomicLong, AtomicLong> object) {
        long start = object.readAsLong(AtomicLong::get, AtomicLong::get);
        object.run(ShapesTest::increment, ShapesTest::increment);
        object.run(ShapesTest::add, ShapesTest::add, TWO);
        object.run(ShapesTest::add, ShapesTest::add, ONE, TWO);
        return object.apply(ShapesTest::increment, ShapesTest::increment)
                && object.<Integer, Boolean>apply(ShapesTest::add, ShapesTest::add, TWO)
                && object.<Integer, Integer, Boolean>apply(ShapesTest::add, ShapesTest::add, ONE, TWO)
                && object.applyAsLong(AtomicLong::incrementAndGet, AtomicLong::incrementAndGet) == start + 31
                && object.applyAsLong(AtomicLong::addAndGet, AtomicLong::addAndGet, 2) == start + 33
                && object.applyAsLong(ShapesTest::addLongs, ShapesTest::addLongs, 1, 2) == start + 45
                && object.<Boolean>read(state -> state.get() > 0, state -> state.get() > 0)
                && object.<Integer, Integer>read((state, one) -> one, (state, one) -> one, ONE) == 1
                && object.<Integer, Integer, Integer>read((state, one, two) -> two, (state, one, two) -> two, ONE, TWO)
                        == 2;
    }

    private static Switchback<AtomicLong, AtomicLong> owned(Kind kind) {
        Switchback<AtomicLong, AtomicLong> object = kind.around(new AtomicLong());
        do {
            assertThat(callInEveryShape(object)).isTrue();
        } while (!object.isOnFastStage());
        return object;
    }

    @ParameterizedTest
    @EnumSource
    void everyShapeWorksForAnOwnerAndAVisitor(Kind kind) {
        Switchback<AtomicLong, AtomicLong> object = owned(kind);

        assertThat(CompletableFuture.supplyAsync(() -> callInEveryShape(object)).join())
                .isTrue();
        assertThat(callInEveryShape(object)).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void noShapeAllocates(Kind kind) {
        Switchback<AtomicLong, AtomicLong> object = owned(kind);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 10_000; round++) {
            callInEveryShape(object);
        }

        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(40_000); // one object is 160,000
    }

    @ParameterizedTest
    @EnumSource
    void makingOneTakesOneSmallObject(Kind kind) {
        AtomicLong state = new AtomicLong();
        Object[] kept = {kind.around(state)};
        long before = THREADS.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 1_000; round++) {
            kept[0] = kind.around(state);
        }

        assertThat((THREADS.getCurrentThreadAllocatedBytes() - before) / 1_000).isLessThanOrEqualTo(64);
    }

    @Test
    void aReadRunsOnOneOfTwoInstances() {
        Switchback<AtomicLong, AtomicLong> object = owned(Kind.TWIN);
        AtomicInteger runs = new AtomicInteger();

        object.read(state -> runs.incrementAndGet(), state -> -1);
        object.readAsLong(state -> runs.incrementAndGet(), state -> -1);

        assertThat(runs).hasValue(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"TWIN", "SINGLE_WRITES"})
    void aWaitFreeKindCountsItsSwitchesAndBorrowsNothing(Kind kind) {
        Switchback<AtomicLong, AtomicLong> object = owned(kind);
        long before = object.statistics().switches();

        CompletableFuture.runAsync(() -> callInEveryShape(object)).join();
        assertThat(object.statistics()).isEqualTo(new Switchback.Statistics(0, before + 1));
        while (!object.isOnFastStage()) {
            callInEveryShape(object);
        }
        assertThat(object.statistics()).isEqualTo(new Switchback.Statistics(0, before + 2));
        assertThat(object.progress()).isEqualTo(Progress.WAIT_FREE);
    }
}
