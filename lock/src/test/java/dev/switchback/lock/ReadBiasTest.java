package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** When a read-write lock is biased, with the default policy, and its limits. */
@SuppressWarnings("LockNotBeforeTry")
class ReadBiasTest {
    private final BiasedReadWriteLock lock = new BiasedReadWriteLock();

    private void read(int times) {
        for (int i = 0; i < times; i++) {
            lock.readLock().lock();
            lock.readLock().unlock();
        }
    }

    private void readUntilBiased() {
        Actor.until("the lock is biased", () -> {
            read(100_000);
            return lock.isBiased();
        });
    }

    @Test
    void readsEarnABiasAndAWriteEndsIt() {
        for (int round = 0; round < 3; round++) {
            read(1_000);
            assertThat(lock.isBiased()).isFalse();
            readUntilBiased();
            lock.writeLock().lock();
            lock.writeLock().unlock();
        }
    }

    @Test
    void aBiasComesBackAfterAWriterHasGivenUp() {
        readUntilBiased();
        lock.readLock().lock();
        assertThat(lock.writeLock().tryLock()).isFalse();
        read(500_000);
        assertThat(lock.isBiased()).as("while the reader is inside").isFalse();
        lock.readLock().unlock();
        readUntilBiased();
    }

    /** Between finding the readers gone and taking the ordinary lock, a writer is in no queue. */
    @Test
    void aWriterThatIsPausedAnywhereMeetsNoNewBias() throws Exception {
        readUntilBiased();
        try (Actor reader = new Actor("reader")) {
            int[] pauses = {0};
            Interceptor pausing = new Interceptor(step -> {
                if (step % 1_000 == 1 && !lock.readLock().ordinary.isWriteLocked()) {
                    pauses[0]++;
                    reader.run(() -> new Interceptor(inner -> {}).run(() -> read(2)));
                    assertThat(lock.isBiased()).isFalse();
                }
            });
            pausing.run(lock.writeLock()::lock);
            assertThat(pauses[0]).isPositive();
        }
    }

    @Test
    void pollingEndsTheBiasAndThenScansNoMore() throws Exception {
        readUntilBiased();
        try (Actor inside = new Actor("inside")) {
            inside.run(lock.readLock()::lock);
            assertThat(stepsOf(lock::getReadLockCount)).isGreaterThanOrEqualTo(Reader.TABLE.size());
            assertThat(lock.isBiased()).as("after one query").isTrue();
            Actor.until("polling has ended the bias", () -> {
                IntStream.range(0, 100)
                        .forEach(poll -> assertThat(lock.getReadLockCount()).isOne());
                return !lock.isBiased();
            });
            assertThat(stepsOf(() -> assertThat(lock.getReadLockCount()).isOne()))
                    .isZero();
            assertThat(stepsOf(() -> assertThat(lock.writeLock().tryLock()).isFalse()))
                    .isZero();
            inside.run(lock.readLock()::unlock);
            assertThat(lock.getReadLockCount()).isZero();
            readUntilBiased();
        }
    }

    /** Each look at a place in the readers' table is a step. */
    private static int stepsOf(Actor.Action action) throws Exception {
        int[] steps = {0};
        new Interceptor(step -> steps[0]++).run(action);
        return steps[0];
    }

    @Test
    void oneHoldTooManyIsRefusedAndChangesNothing() {
        readUntilBiased();
        for (long hold = 0; hold < Reader.HOLDS; hold++) {
            lock.readLock().lock();
        }
        assertThatThrownBy(lock.readLock()::lock).hasMessage("Maximum lock count exceeded");
        assertThat(lock.getReadHoldCount()).isEqualTo(Reader.HOLDS);
        for (long hold = 0; hold < Reader.HOLDS; hold++) {
            lock.readLock().unlock();
        }
        assertThat(lock.writeLock().tryLock()).isTrue();
    }

    @Test
    @EnabledForJreRange(minVersion = 21)
    void moreReadersThanRecordsAllKeepTheWriterOut() {
        readUntilBiased();
        List<Actor> readers = new ArrayList<>();
        for (int i = 0; i < Reader.TABLE.size() + 100; i++) {
            readers.add(new Actor("reader", Actor.virtualThreads()));
            readers.get(i).run(lock.readLock()::lock);
        }
        assertThat(lock.getReadLockCount()).isEqualTo(readers.size());
        for (Actor reader : readers) {
            assertThat(lock.writeLock().tryLock()).isFalse();
            reader.run(lock.readLock()::unlock);
            reader.close();
        }
        assertThat(lock.writeLock().tryLock()).isTrue();
    }
}
