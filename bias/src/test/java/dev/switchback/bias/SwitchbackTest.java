package dev.switchback.bias;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On real threads, with the default policy. The catalog explores the protocol. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SwitchbackTest {
    @SuppressWarnings("StaticAssignmentOfThrowable") // compared by identity
    private static final RuntimeException FAILURE = new UnsupportedOperationException("from the stage");

    /** Runs once, at the next operation or conversion of its kind. */
    private static final class Hook {
        private final AtomicReference<Runnable> next = new AtomicReference<>();
        private final CompletableFuture<Void> reached = new CompletableFuture<>();
        private final CompletableFuture<Void> resumed = new CompletableFuture<>();

        void run() {
            Runnable action = next.get() == null ? null : next.getAndSet(null);
            if (action != null) {
                action.run();
            }
        }

        void fail() {
            next.set(() -> {
                throw FAILURE;
            });
        }

        void stall() {
            next.set(() -> {
                reached.complete(null);
                resumed.join();
            });
        }
    }

    private final ExecutorService other = Executors.newSingleThreadExecutor();
    private final Hook inOperation = new Hook();
    private final Hook onFallback = new Hook();
    private final Hook toFast = new Hook();
    private final Hook toFallback = new Hook();
    private final List<WeakReference<Object>> stages = new CopyOnWriteArrayList<>();

    private Switchback<long[], AtomicLong> object;
    private boolean twin;

    @AfterEach
    void stop() {
        other.shutdownNow();
    }

    private void create(boolean withTwin) {
        twin = withTwin;
        Function<AtomicLong, long[]> back = shared -> {
            long count = shared.get();
            toFast.run();
            return remember(new long[] {count});
        };
        Function<long[], AtomicLong> out = plain -> {
            toFallback.run();
            return remember(new AtomicLong(plain[0]));
        };
        object = twin
                ? Switchback.of(new AtomicLong(), back, out)
                : Switchback.ofSingleWrites(new AtomicLong(), back, out, plain -> plain[0], AtomicLong::get);
    }

    private <T> T remember(T stage) {
        stages.add(new WeakReference<>(stage));
        return stage;
    }

    private long add(long delta) {
        return object.applyAsLong(
                (plain, step) -> {
                    long before = plain[0];
                    if (twin) {
                        plain[0] = -1_000; // what a copy must never show
                    }
                    inOperation.run();
                    plain[0] = before + step;
                    return before;
                },
                (shared, step) -> {
                    onFallback.run();
                    return shared.getAndAdd(step);
                },
                delta);
    }

    /** Only reads, until the caller is the owner. */
    private boolean own() {
        while (!object.apply((plain, none) -> true, (shared, none) -> false, null)) {
            Thread.onSpinWait();
        }
        return true;
    }

    private <T> T onOther(Callable<T> call) throws Exception {
        return other.submit(call).get(30, SECONDS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itFollowsWhicheverThreadUsesIt(boolean withTwin) throws Exception {
        create(withTwin);
        assertThat(object.isOnFastStage()).isFalse();
        for (long count = 0; count < 6; count += 2) {
            onOther(this::own);
            assertThat(add(1)).isEqualTo(count);
            assertThat(object.isOnFastStage()).isFalse();
            own();
            assertThat(onOther(() -> add(1))).isEqualTo(count + 1);
        }
    }

    @Test
    void itsFirstUserGetsItAtOnceAndItsMakerDoesNot() throws Exception {
        // A family of its own, which no other test has charged.
        Switchback<long[], long[]> fresh = Switchback.of(new long[1], array -> array.clone(), long[]::clone);
        while (!BiasPolicy.admitsGrant()) {
            Thread.onSpinWait();
        }
        String answer = onOther(() -> fresh.apply((stage, none) -> "fast", (stage, none) -> "fallback", null));
        assertThat(answer).isEqualTo("fast");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOwnerThatStallsInItsOperationHoldsUpNobody(boolean withTwin) throws Exception {
        create(withTwin);
        onOther(this::own);
        inOperation.stall();
        Future<Long> stalled = other.submit(() -> add(10));
        inOperation.reached.join();

        assertThat(add(1)).isZero();
        own();
        assertThat(add(1)).isEqualTo(1);
        inOperation.resumed.complete(null);
        assertThat(stalled.get()).isEqualTo(2);
        assertThat(add(0)).isEqualTo(12);
    }

    @Test
    void anOperationThatStallsOnTheTwinCountsOnce() throws Exception {
        create(true);
        onOther(this::own);
        inOperation.next.set(inOperation::stall);
        Future<Long> stalled = other.submit(() -> add(10));
        inOperation.reached.join();

        assertThat(add(1)).isEqualTo(10);
        inOperation.resumed.complete(null);
        assertThat(stalled.get()).isZero();
        assertThat(add(0)).isEqualTo(11);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVisitorThatStallsOnTheWayOutHoldsUpNobody(boolean withTwin) throws Exception {
        create(withTwin);
        own();
        toFallback.stall();
        Future<Long> stalled = other.submit(() -> add(10));
        toFallback.reached.join();

        assertThat(add(1)).isZero();
        assertThat(add(1)).isEqualTo(1);
        toFallback.resumed.complete(null);
        assertThat(stalled.get()).isEqualTo(2);
    }

    @Test
    void aThreadThatStallsOnTheWayBackHoldsUpNobody() throws Exception {
        create(false);
        own();
        toFast.stall();
        Future<Boolean> stalled = other.submit(this::own);
        toFast.reached.join();

        assertThat(add(1)).isZero();
        toFast.resumed.complete(null);
        stalled.get();
        assertThat(onOther(() -> add(0))).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCallThatStallsOnTheFallbackKeepsTheStateThere(boolean nested) throws Exception {
        create(false);
        own();
        Switchback<Object, Object> outer = Switchback.of(new Object(), shared -> null, plain -> plain);
        onFallback.stall();
        Future<Long> stalled =
                other.submit(() -> nested ? outer.applyAsLong((plain, n) -> -1, (shared, n) -> add(n), 10) : add(10));
        onFallback.reached.join();

        for (int call = 0; call < 1_000_000; call++) {
            add(1);
        }
        assertThat(object.isOnFastStage()).isFalse();
        onFallback.resumed.complete(null);
        assertThat(stalled.get()).isEqualTo(1_000_000);
        own();
        assertThat(add(0)).isEqualTo(1_000_010);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whateverThrowsLosesNothing(boolean withTwin) throws Exception {
        create(withTwin);
        own();
        add(5);
        inOperation.fail();
        assertThatThrownBy(() -> add(1)).isSameAs(FAILURE);
        toFallback.fail();
        assertThatThrownBy(() -> onOther(() -> add(1))).hasCause(FAILURE);
        onFallback.fail();
        assertThatThrownBy(() -> onOther(() -> add(1))).hasCause(FAILURE);
        toFast.fail();
        assertThatThrownBy(this::own).isSameAs(FAILURE);

        assertThat(onOther(() -> add(1))).isEqualTo(5);
        own();
        assertThat(add(0)).isEqualTo(6);
    }

    @Test
    void afterAnExceptionAStageOfSingleWritesNeedsNoConversion() {
        // A family of its own, which no other test has charged.
        Switchback<long[], long[]> full = Switchback.ofSingleWrites(
                new long[1],
                array -> array.clone(),
                plain -> {
                    throw new OutOfMemoryError("no room for a copy");
                },
                plain -> plain[0],
                shared -> shared[0]);
        while (!full.isOnFastStage() || !BiasPolicy.admitsGrant()) { // the renewal needs the JVM's credit
            full.applyAsLong((plain, none) -> 0, (shared, none) -> 0, 0);
        }
        assertThatThrownBy(() -> full.applyAsLong(
                        (plain, none) -> {
                            throw FAILURE;
                        },
                        (shared, none) -> 0,
                        0))
                .isSameAs(FAILURE);
        assertThat(full.applyAsLong((plain, step) -> plain[0] += step, (shared, step) -> -1, 1))
                .isOne();
    }

    @Test
    void oneSlowConversionDoesNotKeepItOnTheFallbackForGood() throws Exception {
        create(false);
        own();
        toFallback.next.set(() -> LockSupport.parkNanos(20_000_000));
        for (int visits = 0; visits == 0 || !object.isOnFastStage(); visits++) {
            onOther(() -> add(0));
            for (int call = 0; call < 1_000_000; call++) {
                add(0);
            }
            assertThat(visits).isLessThan(1_000);
        }
    }

    @Test
    void anOperationThatSwallowsTheRefusalOfItsNestedCallsIsNotLost() {
        create(true);
        own();
        inOperation.next.set(() -> {
            assertThatIllegalStateException().isThrownBy(() -> add(0));
            add(0);
        });
        assertThatIllegalStateException().isThrownBy(() -> add(1));
        assertThat(add(0)).isZero();
    }

    @Test
    void anOperationThatFailsOnlyOnTheTwinHasTakenEffect() {
        create(true);
        own();
        inOperation.next.set(inOperation::fail);
        assertThat(add(3)).isZero();
        assertThat(add(0)).isEqualTo(3);
    }

    @Test
    void aVisitToOneObjectLeavesTheOwnerItsOthers() throws Exception {
        create(false);
        own();
        Switchback<long[], AtomicLong> first = object;
        create(false);
        own();
        onOther(() -> add(1));
        while (!BiasPolicy.admitsGrant()) {
            Thread.onSpinWait();
        }
        assertThat(first.applyAsLong((plain, step) -> plain[0] += step, AtomicLong::addAndGet, 7))
                .isEqualTo(7);
        object = first;
        assertThat(onOther(() -> add(0))).isEqualTo(7);
    }

    @Test
    void misuseIsNamedAndChangesNothing() {
        create(true);
        own();
        inOperation.next.set(() -> add(1));
        assertThatIllegalStateException().isThrownBy(() -> add(1)).withMessageContaining("has called that Switchback");
        assertThatNullPointerException()
                .isThrownBy(() -> object.applyAsLong((plain, step) -> plain[0]++, null, 1))
                .withMessageContaining("on the fallback");
        assertThat(add(0)).isZero();
    }

    @Test
    void aConversionThatMakesNoCopyIsRefused() {
        Switchback<long[], long[]> careless = Switchback.of(new long[1], same -> same, same -> same);
        assertThatIllegalStateException()
                .isThrownBy(() -> {
                    while (true) {
                        careless.applyAsLong((stage, step) -> 0, (stage, step) -> 0, 0);
                    }
                })
                .withMessageContaining("the same object twice");
    }

    @Test
    void itKeepsOnlyItsNewestStages() throws Exception {
        create(true);
        for (int round = 0; round < 10; round++) {
            own();
            onOther(() -> add(1));
        }
        System.gc();
        assertThat(stages).hasSizeGreaterThanOrEqualTo(30);
        assertThat(stages).filteredOn(stage -> !stage.refersTo(null)).hasSize(1);
        assertThat(add(0)).isEqualTo(10);
    }

    @Test
    @EnabledForJreRange(minVersion = 21)
    void moreVirtualThreadsThanFlagsLoseNothing() throws Exception {
        create(true);
        ExecutorService virtual = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        CompletableFuture<Void> end = new CompletableFuture<>();
        List<Future<Long>> tickets = new ArrayList<>();
        for (int thread = 0; thread < 10_000; thread++) {
            CompletableFuture<Long> ticket = new CompletableFuture<>();
            tickets.add(ticket);
            virtual.execute(() -> {
                ticket.complete(add(1));
                end.join();
            });
        }
        long sum = 0;
        for (Future<Long> ticket : tickets) {
            sum += ticket.get();
        }
        assertThat(sum).isEqualTo(9_999L * 10_000 / 2);
        assertThat(virtual.submit(this::own).get()).isTrue();
        end.complete(null);
    }
}
