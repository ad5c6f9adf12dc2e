package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.switchback.bias.tenure.Family;
import dev.switchback.observe.Access;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** When the lock is biased, with the default policy. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BiasTest {
    private final Actor owner = new Actor("owner");
    private final Actor visitor = new Actor("visitor");

    @AfterEach
    void dismiss() {
        owner.close();
        visitor.close();
    }

    @Test
    void statisticsFollowGrantsAndRevocations() {
        BiasedLock lock = Start.unused();
        BiasStatistics statistics = lock.statistics();
        assertThat(statistics).hasToString("grants=0, revocations=0, heavyFences=0, heavyFenceTime=0 us");

        Start.useUntimed(owner, lock, 1);
        assertThat(lock.toString()).endsWith("[Biased to thread owner][Unlocked]");
        assertThat(statistics.revocations()).isZero();

        visitor.run(() -> Start.use(lock, 2));
        assertThat(lock.toString()).doesNotContain("[Biased");
        assertThat(lock.statistics()).isSameAs(statistics);
        assertThat(statistics.grants()).isOne();
        assertThat(statistics.revocations()).isOne();
        assertThat(statistics.heavyFences()).isOne();
        assertThat(statistics.heavyFenceTime()).isPositive();
    }

    @Test
    void visitorsOfAHeldLockShareOneFence() {
        BiasedLock lock = Start.biasedTo(owner);
        owner.run(lock::lock);
        assertThat(visitor.test(lock::tryLock)).isFalse();
        assertThat(lock.tryLock()).isFalse();
        assertThat(lock.statistics().heavyFences()).isOne();
    }

    @Test
    void queriesAndUnheardSignalsKeepTheBias() {
        BiasedLock lock = Start.biasedTo(owner);
        Condition condition = lock.newCondition();
        owner.run(lock::lock);
        owner.run(condition::signalAll);
        assertThat(lock.isLocked()).isTrue();
        assertThat(lock.getHoldCount()).isZero();
        assertThat(lock.getOwner()).isSameAs(owner.thread);
        assertThat(lock.toString()).endsWith("[Biased to thread owner][Locked by thread owner]");
    }

    @Test
    void ownerRunsNoFenceAndNoAtomicInstruction() throws Exception {
        assertThat(writesAndFences(BiasedLock.biasedToCurrentThread()))
                .containsExactly("OPAQUE WRITE", "LIGHT", "RELEASE WRITE", "LIGHT");
    }

    private static List<String> writesAndFences(BiasedLock lock) throws Exception {
        List<String> steps = new ArrayList<>();
        new Interceptor(step -> {}) {
            @Override
            public Object access(Access access) {
                steps.add(access.kind() == Access.Kind.READ ? "READ" : access.mode() + " " + access.kind());
                return super.access(access);
            }

            @Override
            public void fence(Fence fence) {
                steps.add(fence.name());
            }
        }.run(() -> Start.use(lock, 1));
        return steps.stream().filter(step -> !step.equals("READ")).toList();
    }

    @Test
    void grantComesWithTheLastAcquisitionOfAnUnbrokenStreak() {
        assertThat(OrdinaryCount.tagOf(owner.thread)).isNotEqualTo(OrdinaryCount.tagOf(visitor.thread));
        BiasedLock lock = Start.unused();
        BiasStatistics statistics = lock.statistics();
        useWithStreakOf64(owner, lock, 63);
        useWithStreakOf64(visitor, lock, 1);
        useWithStreakOf64(owner, lock, 63);
        assertThat(statistics.grants()).isZero();
        useWithStreakOf64(owner, lock, 1);
        assertThat(statistics.grants()).isOne();
    }

    private static void useWithStreakOf64(Actor actor, BiasedLock lock, int times) {
        actor.run(() -> new Interceptor(64, step -> {}).run(() -> Start.use(lock, times)));
    }

    @Test
    void firstUseTakesOneAtomicInstruction() throws Exception {
        Family family = new Family();
        new Interceptor(0, step -> {}).run(() -> Start.use(new BiasedLock(family.unclaimed), 1));
        BiasedLock lock = new BiasedLock(family.unclaimed);
        assertThat(writesAndFences(lock))
                .containsExactly(
                        "VOLATILE COMPARE_AND_SET", "PLAIN WRITE", "OPAQUE WRITE", "LIGHT", "RELEASE WRITE", "LIGHT");
    }

    @Test
    void oneFenceRevokesAllOfAnOwnersLocksAndItRenewsTheRest() {
        List<BiasedLock> locks = claimMany(new Family(), owner, 1_000);
        List<BiasedLock> visited = locks.subList(0, 900);
        visited.forEach(lock -> Start.use(lock, 1));
        assertThat(heavyFences(locks)).isOne();
        assertThat(locks).noneMatch(Start::isBiased);

        locks.forEach(lock -> Start.useUntimed(owner, lock, 1));
        assertThat(locks).filteredOn(Start::isBiased).isEqualTo(locks.subList(900, 1_000));
        assertThat(locks.get(999).statistics().grants()).isEqualTo(2);
        assertThat(locks.get(999).statistics().revocations()).isOne();
    }

    @Test
    void revocationSparesOtherFamiliesAndOtherThreads() {
        Family family = new Family();
        List<BiasedLock> spared = new ArrayList<>(claimMany(new Family(), owner, 1));
        spared.addAll(claimMany(family, visitor, 1));
        Start.use(claimMany(family, owner, 1).get(0), 1);
        assertThat(spared).allMatch(Start::isBiased);
    }

    @Test
    void sweepOverManyOwnersEndsWithOneFenceForAll() {
        Family family = new Family();
        List<Actor> owners =
                Stream.generate(() -> new Actor("one of many")).limit(600).toList();
        List<BiasedLock> locks =
                owners.stream().map(each -> claimMany(family, each, 1).get(0)).toList();
        long start = System.nanoTime();
        locks.forEach(lock -> Start.use(lock, 1));
        long elapsed = System.nanoTime() - start;
        owners.forEach(Actor::close);

        // Each revocation runs up 32 times its duration as debt, which time pays off. Past 100 ms one fence ends them
        // all.
        int fences = (int) heavyFences(locks);
        assertThat(locks.subList(0, fences)).allMatch(lock -> lock.statistics().heavyFences() == 1);
        long beforeTheLastTwo = locks.subList(0, Math.max(fences - 2, 0)).stream()
                .mapToLong(lock -> lock.statistics().heavyFenceTime().toNanos())
                .sum();
        assertThat(32 * beforeTheLastTwo).isLessThanOrEqualTo(100_000_000 + elapsed);
        assertThat(fences).isBetween(1, locks.size() - 1);
    }

    @Test
    void oneRefusalDoesNotOutlastThePause() {
        Family family = new Family();
        Callable<Boolean> claims = claimAndHandOn(family);
        Actor.until("claims have stopped", () -> !owner.test(claims));
        Actor.until("the pause is over", () -> family.unclaimed.pool.request(Thread.currentThread()) != null);
        assertThat(owner.test(claims)).isTrue();
    }

    @Test
    void claimsStopWhileLocksAreHandedOnAndResumeAfterwards() {
        Family family = new Family();
        Callable<Boolean> claims = claimAndHandOn(family);
        Actor.until("a lock is claimed", () -> owner.test(claims));
        Actor.until("claims have stopped", () -> !owner.test(claims));
        Actor.until("claims have resumed", () -> owner.test(claims));
    }

    @Test
    void theLocksOwnCountServesItsFirstOwnerAndThenWhoeverOutlivesThat() {
        BiasedLock lock = (BiasedLock) Start.BIASED_AGAIN.create(visitor, owner);
        Start.useUntimed(owner, lock, 100);
        assertThat(lock.state).isSameAs(lock.tenure());
        owner.end();
        Start.useUntimed(visitor, lock, 100);
        assertThat(lock.toString()).contains("[Biased to thread visitor]");
        assertThat(lock.state).isSameAs(lock.tenure());
    }

    @Test
    void lockThatWasNeverContendedTakes32Bytes() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Lock[] locks = new Lock[100_000];
        long before = 0;
        for (int pass = 0; pass < 2; pass++) { // the first links and warms up
            before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < locks.length; i++) {
                locks[i] = new BiasedLock();
                Start.use(locks[i], 2);
            }
        }
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / locks.length)
                .isEqualTo(32);
    }

    /** Tells whether a new lock was claimed, before it is handed on. */
    private Callable<Boolean> claimAndHandOn(Family family) {
        return () -> {
            BiasedLock lock = new BiasedLock(family.unclaimed);
            Start.use(lock, 1);
            boolean claimed = Start.isBiased(lock);
            visitor.run(() -> Start.use(lock, 1));
            return claimed;
        };
    }

    private static List<BiasedLock> claimMany(Family family, Actor claimer, int count) {
        List<BiasedLock> locks = Stream.generate(() -> new BiasedLock(family.unclaimed))
                .limit(count)
                .toList();
        locks.forEach(BiasedLock::statistics);
        locks.forEach(lock -> Start.useUntimed(claimer, lock, 1));
        assertThat(locks).allMatch(Start::isBiased);
        return locks;
    }

    private static long heavyFences(List<BiasedLock> locks) {
        return locks.stream().mapToLong(lock -> lock.statistics().heavyFences()).sum();
    }

    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "CLAIMED_BY_CALLER", "BIASED_AGAIN"})
    void holdCountGoesDeepAndStopsAtItsLimit(Start start) {
        BiasedLock lock = (BiasedLock) start.create(owner, visitor);
        owner.run(() -> {
            for (int holds = 1; holds <= 40; holds++) {
                assertThat(lock.tryLock()).isTrue();
                assertThat(lock.getHoldCount()).isEqualTo(holds);
            }
            setHolds(lock, Integer.MAX_VALUE);
            assertThatThrownBy(lock::lock).isExactlyInstanceOf(Error.class).hasMessage("Maximum lock count exceeded");
            lock.unlock();
            assertThat(lock.getHoldCount()).isEqualTo(Integer.MAX_VALUE - 1);
            setHolds(lock, 40);
            for (int holds = 39; holds >= 0; holds--) {
                lock.unlock();
                assertThat(lock.getHoldCount()).isEqualTo(holds);
            }
        });
        assertThat(lock.tryLock()).isTrue();
    }

    private static void setHolds(BiasedLock lock, int holds) {
        if (lock.state instanceof Thread) {
            lock.count = OrdinaryCount.withHolds(lock.count, holds);
        } else {
            lock.grantOf(lock.state).holds = holds;
        }
    }
}
