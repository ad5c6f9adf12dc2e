package dev.switchback.bias;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.Progress;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On real threads, with the default policy. The catalog explores the protocol. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuardedSwitchbackTest {
    static final class Cell extends GuardedStage {
        long value;

        Cell(long value) {
            this.value = value;
        }

        long add(long delta) {
            return value += delta;
        }
    }

    /** Which pass the test's thread gets at its next call. */
    enum Where {
        OWNER,
        BORROWER,
        FALLBACK
    }

    private final ExecutorService others = Executors.newCachedThreadPool();
    private final Cell first = new Cell(0);
    private volatile Cell current = first;
    private volatile Runnable inConversion = () -> {};
    private volatile int size = 1;

    private final Switchback<Cell, AtomicLong> count = Switchback.guarded(
            first,
            shared -> {
                inConversion.run();
                Cell next = new Cell(shared.get());
                current = next;
                return next;
            },
            cell -> {
                inConversion.run();
                return new AtomicLong(cell.value);
            },
            cell -> size);

    @AfterEach
    void stop() {
        others.shutdownNow();
    }

    private long add(long delta) {
        return count.applyAsLong(Cell::add, AtomicLong::addAndGet, delta);
    }

    private void during(Runnable callback) {
        count.run(cell -> callback.run(), shared -> callback.run());
    }

    private <T> T onOther(Callable<T> call) throws Exception {
        return others.submit(call).get(30, SECONDS);
    }

    private boolean owns(Cell cell) {
        boolean entered = cell.tryEnter();
        if (entered) {
            cell.leave();
        }
        return entered;
    }

    private void own() {
        do {
            add(0);
        } while (!owns(current));
    }

    /** Reads on two threads until the state is in the fallback. */
    private void share() throws Exception {
        AtomicBoolean over = new AtomicBoolean();
        Callable<Void> reads = () -> {
            try {
                while (count.isOnFastStage() && !over.get()) {
                    add(0);
                }
                return null;
            } finally {
                over.set(true);
            }
        };
        while (count.isOnFastStage()) {
            over.set(false);
            List<Future<Void>> both = others.invokeAll(List.of(reads, reads));
            for (Future<Void> one : both) {
                one.get();
            }
        }
    }

    private void goTo(Where where) throws Exception {
        switch (where) {
            case OWNER -> own();
            case BORROWER -> onOther(() -> add(0));
            case FALLBACK -> share();
        }
    }

    private static Thread startUntilWaiting(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
        return thread;
    }

    @Test
    void rareVisitorsBorrowAndTheOwnerGetsItsBiasBack() throws Exception {
        for (int visit = 1; visit <= 20; visit++) {
            own();
            LockSupport.parkNanos(10_000_000);
            assertThat(onOther(() -> add(1))).isEqualTo(visit);
            assertThat(owns(first)).isFalse();
        }

        assertThat(count.statistics().borrowings()).isEqualTo(39); // the owner's returns count too
        assertThat(count.statistics().switches()).isZero();
        assertThat(count.progress()).isEqualTo(Progress.BLOCKING);
    }

    @Test
    void sustainedSharingConvertsAndAStreakConvertsBack() throws Exception {
        add(7);
        share();
        long switches = count.statistics().switches();
        assertThat(count.<Boolean>apply(cell -> false, shared -> true)).isTrue();

        while (!count.isOnFastStage()) {
            assertThat(add(0)).isEqualTo(7);
        }

        assertThat(count.statistics().switches()).isEqualTo(switches + 1);
        assertThat(count.<Boolean>apply(cell -> cell.value == 7, shared -> false))
                .isTrue();
        assertThat(owns(first)).as("a former stage lets nobody in").isFalse();
    }

    @Test
    void aStateThatIsDearToConvertIsBorrowedForLonger() throws Exception {
        size = Integer.MAX_VALUE;
        for (int turn = 0; turn < 5_000; turn++) {
            add(1);
            onOther(() -> add(1));
        }

        assertThat(count.statistics()).isEqualTo(new Switchback.Statistics(9_999, 0));
    }

    @ParameterizedTest
    @EnumSource(names = {"OWNER", "BORROWER"})
    void visitorsWaitForAnOperationAndKeepTheirInterrupts(Where where) throws Exception {
        goTo(where);
        List<FutureTask<Boolean>> visits = new ArrayList<>();
        during(() -> {
            for (int visitor = 0; visitor < 4; visitor++) {
                FutureTask<Boolean> visit = new FutureTask<>(() -> add(1) > 10 && Thread.interrupted());
                visits.add(visit);
                startUntilWaiting(visit).interrupt();
            }
            assertThat(add(10))
                    .as("a call from inside does not queue behind them")
                    .isEqualTo(10);
        });

        for (FutureTask<Boolean> visit : visits) {
            assertThat(visit.get(30, SECONDS)).isTrue();
        }
        assertThat(add(0)).isEqualTo(14);
    }

    @ParameterizedTest
    @EnumSource
    void callsFromInsideAnOperationRunOnceAndSwitchNothing(Where where) throws Exception {
        goTo(where);
        long switches = count.statistics().switches();
        during(() -> {
            for (int call = 0; call < 1_000_000; call++) {
                add(1);
            }
        });

        assertThat(count.statistics().switches()).isEqualTo(switches);
        assertThat(onOther(() -> add(0))).isEqualTo(1_000_000);
    }

    @Test
    void aCallFromInsideTheFallbackDoesNotWaitForTheGuard() throws Exception {
        goTo(Where.FALLBACK);
        Guard guard = ((GuardedSwitchback<?, ?>) count).guard();
        during(() -> {
            CompletableFuture.runAsync(() -> guard.acquire(Thread.currentThread()), others)
                    .join();
            add(1);
            guard.leave();
        });

        assertThat(add(0)).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource
    void anOperationThatThrowsLeavesTheObjectUnlocked(Where where) throws Exception {
        goTo(where);
        assertThatThrownBy(() -> during(() -> {
                    throw new UnsupportedOperationException();
                }))
                .isInstanceOf(UnsupportedOperationException.class);

        assertThat(onOther(() -> {
                    while (!count.isOnFastStage()) {
                        add(0);
                    }
                    return add(1);
                }))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource
    void runawayRecursionLeavesTheObjectUnlocked(Where where) throws Exception {
        for (int round = 0; round < 5; round++) {
            goTo(where);
            assertThatThrownBy(this::descend).isInstanceOf(StackOverflowError.class);
            assertThat(onOther(() -> add(0))).isZero();
        }
    }

    private void descend() {
        add(0);
        during(this::descend);
    }

    @Test
    void aConversionThatThrowsReachesItsCallerAndChangesNothing() throws Exception {
        Runnable fails = () -> {
            throw new UnsupportedOperationException();
        };
        add(3);
        inConversion = fails;
        assertThatThrownBy(this::share).hasCauseInstanceOf(UnsupportedOperationException.class);
        assertThat(count.statistics().switches()).isZero();

        inConversion = () -> {};
        share();
        inConversion = fails;
        long[] added = {3};
        assertThatThrownBy(() -> {
                    while (!count.isOnFastStage()) {
                        add(1);
                        added[0]++;
                    }
                })
                .isInstanceOf(UnsupportedOperationException.class);
        assertThat(onOther(() -> add(0))).isEqualTo(added[0]);
    }

    @Test
    void aStalledCallKeepsTheObjectOnTheFallbackAndBlocksNobody() throws Exception {
        share();
        CompletableFuture<Void> inside = new CompletableFuture<>();
        CompletableFuture<Void> resumed = new CompletableFuture<>();
        Future<?> stalled = others.submit(() -> during(() -> {
            inside.complete(null);
            resumed.join();
        }));
        inside.join();
        for (int call = 0; call < 3_000_000; call++) {
            add(1);
        }
        assertThat(count.isOnFastStage()).isFalse();

        resumed.complete(null);
        stalled.get();
        while (!count.isOnFastStage()) {
            add(0);
        }
        assertThat(add(0)).isEqualTo(3_000_000);
    }

    @Test
    void withoutAFallbackACrowdTakesTurns() throws Exception {
        Guarded<long[]> total = Switchback.guarded(new long[1]);
        Callable<Void> adds = () -> {
            for (int call = 0; call < 50_000; call++) {
                total.change(sum -> sum[0]++);
            }
            return null;
        };
        for (Future<Void> done : others.invokeAll(Collections.nCopies(32, adds))) {
            done.get();
        }

        assertThat(total.useAsLong((sum, none) -> sum[0], 0)).isEqualTo(32 * 50_000);
        assertThat(total.statistics().switches()).isZero();
    }

    @Test
    void itKeepsNoThreadAlive() throws Exception {
        List<WeakReference<Thread>> ended = new ArrayList<>();
        for (int user = 0; user < 3; user++) {
            ended.add(new WeakReference<>(runToItsEnd(() -> add(1))));
        }
        while (!ended.stream().allMatch(thread -> thread.refersTo(null))) {
            System.gc();
        }
        assertThat(add(0)).isEqualTo(3);
    }

    private static Thread runToItsEnd(Runnable task) throws InterruptedException {
        Thread thread = new Thread(task);
        thread.start();
        thread.join();
        return thread;
    }

    @Test
    void misuseIsNamed() {
        assertThatNullPointerException()
                .isThrownBy(() -> Switchback.guarded(null))
                .withMessageContaining("stage");
        assertThatNullPointerException()
                .isThrownBy(() -> Switchback.guarded("", null, stage -> stage))
                .withMessageContaining("to the fast stage");
        assertThatNullPointerException()
                .isThrownBy(() -> count.applyAsLong(Cell::add, null, 1))
                .withMessageContaining("on the fallback");
        assertThatIllegalArgumentException().isThrownBy(() -> Switchback.guarded(first));
        assertThat(add(1)).isEqualTo(1);
    }
}
