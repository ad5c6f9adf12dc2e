package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.bias.AsymmetricFence;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Three threads use every kind of acquisition on a lock that grants at once. The run is cut into rounds, and all must
 * finish each round: otherwise the next unlock would rescue a thread that had missed its wake-up.
 */
@Tag("soak")
@OnExpectedFence
@EnabledIfSystemProperty(named = "switchback.bias.streak", matches = "1")
@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
@ParameterizedClass
@ValueSource(booleans = {false, true})
class SoakTest {
    private static final long REVOCATIONS = Boolean.getBoolean("switchback.long") ? 1_000_000 : 10_000;
    private static final int THREADS = 3;
    private static final int OPERATIONS = 200;

    @Parameter
    boolean subclass;

    private Lock lock;

    /** Shares the other's tenures, so that those also end, and are renewed, without a visit to it. */
    private Lock sibling;

    private Condition condition;

    /** Guarded by the lock: the bias that the last holder found, and how many holders have found theirs gone. */
    private Object bias;

    private long revocations;

    /** Guarded by the lock. */
    private long counter;

    /** Guarded by the sibling. */
    private long siblingCounter;

    @BeforeEach
    void createLocks() {
        lock = subclass ? new BiasedReentrantLock() : new BiasedLock();
        sibling = subclass ? new BiasedReentrantLock() : new BiasedLock();
        condition = lock.newCondition();
    }

    @Test
    void noUpdateIsLostAndNoThreadIsStuck() {
        BiasStatistics statistics = lock instanceof BiasedLock ours ? ours.statistics() : null;
        long rounds = soak(false, () -> revocations >= REVOCATIONS);
        if (statistics != null) {
            assertThat(statistics.heavyFences()).isPositive();
        }
        System.out.println(AsymmetricFence.backend() + ": " + rounds + " rounds, " + revocations + " revocations");
    }

    @Test
    void updatesThatOutlastTheLockAreFoundToBeLost() {
        assertThatThrownBy(() -> soak(true, () -> revocations >= 1_000_000)).hasMessageContaining("updates");
    }

    private long soak(boolean leaky, BooleanSupplier enough) {
        try (Crowd crowd = new Crowd(THREADS)) {
            long rounds = 0;
            while (!enough.getAsBoolean()) {
                crowd.round(random -> work(random, leaky));
                rounds++;
                assertThat(counter).as("updates").isEqualTo(rounds * THREADS * OPERATIONS);
                assertThat(siblingCounter).as("updates of the sibling").isEqualTo(counter / 4);
                assertThat(Subject.of(lock).isLocked().getAsBoolean()).isFalse();
            }
            return rounds;
        }
    }

    private void work(SplittableRandom random, boolean leaky) throws InterruptedException {
        for (int i = 0; i < OPERATIONS; i++) {
            Crowd.acquire(lock, random);
            countRevocation();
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

    private void countRevocation() {
        Object found = lock instanceof BiasedLock ours ? ours.state : ((BiasedReentrantLock) lock).lease;
        if (bias != null && found != bias) {
            revocations++;
        }
        bias = found == Lease.NONE || found instanceof Thread ? null : found;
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
