package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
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
