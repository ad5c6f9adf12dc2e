package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

@Tag("contract")
@OnExpectedFence
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadTest {
    /** More than the scheduler ever has carriers, so they could not all wait if waiting pinned them. */
    private static final int WAITERS = 1_000;

    private int arrived;
    private int passed;
    private boolean open;

    @Test
    void waitersLeaveTheirCarriers() {
        try (Actor owner = new Actor("owner", Actor.virtualThreads())) {
            BiasedLock lock = Start.biasedTo(owner);
            Condition opened = lock.newCondition();
            owner.run(lock::lock);
            List<Thread> waiters = Stream.generate(() -> Actor.virtualThreads().newThread(() -> pass(lock, opened)))
                    .limit(WAITERS)
                    .toList();
            waiters.forEach(Thread::start);
            Actor.until("all wait for the lock", () -> lock.getQueueLength() == WAITERS);
            owner.run(lock::unlock);
            Actor.until("all wait for the condition", () -> owner.test(() -> openIfAllArrived(lock, opened)));
            Actor.until("all have ended", () -> waiters.stream().noneMatch(Thread::isAlive));
            assertThat(passed).isEqualTo(WAITERS);
        }
    }

    private void pass(BiasedLock lock, Condition opened) {
        lock.lock();
        try {
            arrived++;
            while (!open) {
                opened.awaitUninterruptibly();
            }
            passed++;
        } finally {
            lock.unlock();
        }
    }

    private boolean openIfAllArrived(BiasedLock lock, Condition opened) {
        lock.lock();
        try {
            open = arrived == WAITERS;
            opened.signalAll();
            return open;
        } finally {
            lock.unlock();
        }
    }
}
