package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.observe.Access;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        BiasedLock lock = new BiasedLock();
        BiasStatistics statistics = lock.statistics();
        assertThat(statistics).hasToString("grants=0, revocations=0, heavyFences=0, heavyFenceTime=0 us");

        owner.run(() -> Start.earnBias(lock));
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
        BiasedLock lock = BiasedLock.biasedToCurrentThread();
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
        assertThat(steps)
                .filteredOn(step -> !step.equals("READ"))
                .containsExactly("OPAQUE WRITE", "LIGHT", "RELEASE WRITE", "LIGHT");
    }

    @Test
    void grantComesWithTheLastAcquisitionOfAnUnbrokenStreak() {
        BiasedLock lock = new BiasedLock();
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

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1_000})
    void workThatMovesBetweenThreadsIsNeverBiased(int every) {
        BiasedLock lock = new BiasedLock();
        BiasStatistics statistics = lock.statistics();
        for (int turn = 0; turn < 500; turn++) {
            (turn % 2 == 0 ? owner : visitor).run(() -> Start.use(lock, every));
        }
        assertThat(statistics.grants()).isZero();
    }

    @Test
    void shortLivedLocksThatAreHandedOverOnceCostNoFence() {
        for (int i = 0; i < 300; i++) {
            BiasedLock lock = new BiasedLock();
            BiasStatistics statistics = lock.statistics();
            owner.run(() -> Start.use(lock, 1_000));
            Start.use(lock, 1);
            assertThat(statistics.heavyFences()).isZero();
        }
    }

    @Test
    void lockForgetsAThreadThatUsedItBrieflyOrWasRevoked() {
        Actor brief = new Actor("brief");
        BiasedLock unbiased = new BiasedLock();
        brief.run(() -> Start.use(unbiased, 10));
        BiasedLock revoked = Start.biasedTo(brief);
        brief.end();
        Start.use(revoked, 1);

        WeakReference<Thread> ended = new WeakReference<>(brief.thread);
        brief = null;
        Actor.until("the thread is collected", () -> {
            System.gc();
            return ended.refersTo(null);
        });
        assertThat(List.of(unbiased, revoked)).noneMatch(BiasedLock::isLocked);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1_000})
    void holdCountStopsAtItsLimit(int streak) throws Exception {
        BiasedLock lock = new BiasedLock();
        Synchronizer synchronizer = lock.synchronizer;
        new Interceptor(streak, step -> {}).run(() -> synchronizer.acquire(Integer.MAX_VALUE - 1));
        assertThat(synchronizer.biasedTo() != null).isEqualTo(streak == 1);
        assertThat(lock.tryLock()).isTrue();
        assertThatThrownBy(lock::lock).isExactlyInstanceOf(Error.class).hasMessage("Maximum lock count exceeded");
        lock.unlock();
        assertThat(lock.getHoldCount()).isEqualTo(Integer.MAX_VALUE - 1);
    }
}
