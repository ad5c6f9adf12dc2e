package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.bias.AsymmetricFence;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Three threads use every kind of acquisition on a lock that grants at once. The run is cut into rounds, and all must
 * finish each round: otherwise the next unlock would rescue a thread that had missed its wake-up.
 */
@Tag("soak")
@OnExpectedFence
@EnabledIfSystemProperty(named = "switchback.bias.streak", matches = "1")
@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
class SoakTest {
    private static final long REVOCATIONS = Boolean.getBoolean("switchback.long") ? 1_000_000 : 10_000;
    private static final int THREADS = 3;
    private static final int OPERATIONS = 200;

    private final BiasedLock lock = new BiasedLock();

    /** Shares the other's tenures, so that those also end, and are renewed, without a visit to it. */
    private final BiasedLock sibling = new BiasedLock();

    private final BiasStatistics statistics = lock.statistics();
    private final Condition condition = lock.newCondition();

    /** Guarded by the lock. */
    private long counter;

    /** Guarded by the sibling. */
    private long siblingCounter;

    @Test
    void noUpdateIsLostAndNoThreadIsStuck() {
        long rounds = soak(false, () -> statistics.revocations() >= REVOCATIONS);
        assertThat(statistics.heavyFences()).isPositive();
        System.out.println(AsymmetricFence.backend() + ": " + rounds + " rounds, " + statistics);
    }

    @Test
    void updatesThatOutlastTheLockAreFoundToBeLost() {
        assertThatThrownBy(() -> soak(true, () -> statistics.revocations() >= 1_000_000))
                .hasMessageContaining("updates");
    }

    private long soak(boolean leaky, BooleanSupplier enough) {
        try (Crowd crowd = new Crowd(THREADS)) {
            long rounds = 0;
            while (!enough.getAsBoolean()) {
                crowd.round(random -> work(random, leaky));
                rounds++;
                assertThat(counter).as("updates").isEqualTo(rounds * THREADS * OPERATIONS);
                assertThat(siblingCounter).as("updates of the sibling").isEqualTo(counter / 4);
                assertThat(lock.isLocked()).isFalse();
            }
            return rounds;
        }
    }

    private void work(SplittableRandom random, boolean leaky) throws InterruptedException {
        for (int i = 0; i < OPERATIONS; i++) {
            Crowd.acquire(lock, random);
            long seen = counter;
            if (leaky) {
                lock.unlock();
                LockSupport.parkNanos(1);
                Crowd.acquire(lock, random);
            }
            dawdle(random, 8);
            counter = seen + 1;
            switch (random.nextInt(128)) {
                case 0 -> awaitBriefly();
                case 1, 2, 3, 4 -> condition.signal();
                case 5, 6, 7, 8 -> Start.use(lock, 1);
                default -> {}
            }
            lock.unlock();
            dawdle(random, 64);
            if (i % 4 == 0) {
                sibling.lock();
                siblingCounter++;
                sibling.unlock();
            }
        }
    }

    @SuppressWarnings("WaitNotInLoop")
    private void awaitBriefly() throws InterruptedException {
        assertThat(condition.awaitNanos(10_000)).isLessThanOrEqualTo(10_000);
    }

    /** Mostly shorter than a visitor waits for an answer, sometimes about as long, rarely a sleep. */
    private static void dawdle(SplittableRandom random, int usualSpins) {
        int choice = random.nextInt(512);
        if (choice == 0) {
            LockSupport.parkNanos(1);
        }
        for (int spins = random.nextInt(choice < 32 ? 512 : usualSpins); spins > 0; spins--) {
            Thread.onSpinWait();
        }
    }
}
