package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Three threads read and write under a lock that is biased at once. The run is cut into rounds, and all must finish each
 * round: otherwise the next unlock would rescue a thread that had missed its wake-up.
 */
@Tag("soak")
@OnExpectedFence
@EnabledIfSystemProperty(named = "switchback.bias.streak", matches = "1")
@SuppressWarnings("LockNotBeforeTry")
class ReadWriteSoakTest {
    private static final long REVOCATIONS = Boolean.getBoolean("switchback.long") ? 1_000_000 : 300;

    private final BiasedReadWriteLock lock = new BiasedReadWriteLock();

    /** Guarded by the lock, and equal. */
    private long first;

    private long second;

    /** The newest bias that a reader has seen, and how many of those writers have ended. Both leave some out. */
    private volatile long seenBias;

    private long revocations;

    @Test
    void noReadIsTornAndNoThreadIsStuck() {
        soak(lock.readLock(), REVOCATIONS);
        assertThat(lock.getReadLockCount()).isZero();
    }

    @Test
    void readersOfAnotherLockAreFoundToBeTorn() {
        assertThatThrownBy(() -> soak(new BiasedReadWriteLock().readLock(), 1)).hasMessageContaining("torn");
    }

    private void soak(Lock read, long enough) {
        try (Crowd crowd = new Crowd(3)) {
            while (revocations < enough) {
                crowd.round(random -> work(read, random));
            }
        }
    }

    private void work(Lock read, SplittableRandom random) throws InterruptedException {
        for (int i = 0; i < 200; i++) {
            if (random.nextInt(8) == 0) {
                write(random);
                continue;
            }
            int holds = 1 + random.nextInt(8) / 7;
            for (int hold = 0; hold < holds; hold++) {
                Crowd.acquire(read, random);
            }
            long seen = first;
            dawdle(random);
            boolean whole = seen == second && seen == first;
            if (lock.isBiased()) {
                seenBias = lock.readLock().bias;
            }
            for (int hold = 0; hold < holds; hold++) {
                read.unlock();
            }
            assertThat(whole).as("no torn read").isTrue();
        }
    }

    private void write(SplittableRandom random) throws InterruptedException {
        Crowd.acquire(lock.writeLock(), random);
        first++;
        dawdle(random);
        second++;
        if (seenBias != ReadBias.OFF) {
            seenBias = ReadBias.OFF;
            revocations++;
        }
        lock.writeLock().unlock();
    }

    private static void dawdle(SplittableRandom random) {
        for (int spins = random.nextInt(random.nextInt(32) == 0 ? 512 : 8); spins > 0; spins--) {
            Thread.onSpinWait();
        }
    }
}
