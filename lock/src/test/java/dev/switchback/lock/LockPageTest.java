package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The code shown in docs/lock.md. */
class LockPageTest {
    private final BiasedLock lock = new BiasedLock(); // was: new ReentrantLock()
    private final Condition filled = lock.newCondition();
    private int count;

    void add() {
        lock.lock(); // was: synchronized (this) {
        try {
            count++;
            filled.signalAll(); // was: notifyAll()
        } finally {
            lock.unlock();
        }
    }

    static final class Parser {
        final Lock lock = BiasedLock.forClass(Parser.class);
    }

    @Test
    void oneThreadGetsABiasThatCostsNoFence() {
        BiasStatistics statistics = lock.statistics(); // starts counting
        while (statistics.grants() == 0) {
            add();
        }
        long grants = statistics.grants();
        long revocations = statistics.revocations();
        Duration lost = statistics.heavyFenceTime();

        assertThat(count).isPositive();
        assertThat(grants).isOne();
        assertThat(revocations).isZero();
        assertThat(lost).isZero();
    }

    @Test
    void locksOfOneClassShareAFamily() {
        assertThat(((BiasedLock) new Parser().lock).family())
                .isSameAs(((BiasedLock) new Parser().lock).family())
                .isNotSameAs(lock.family());
    }

    private static final class Client {
        private final ReentrantLock lock = new BiasedReentrantLock(); // was: new ReentrantLock()
    }

    @Test
    void aFieldCanKeepItsType() {
        ReentrantLock field = new Client().lock;
        assertThat(field.tryLock()).isTrue();
        assertThat(field.isHeldByCurrentThread()).isTrue();
    }
}
