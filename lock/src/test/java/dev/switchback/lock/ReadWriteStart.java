package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The states from which the contract of a read-write lock is tested. The JDK's lock shows that the tests are right. */
@SuppressWarnings("LockNotBeforeTry")
enum ReadWriteStart {
    JDK,
    NEVER_USED,
    BIASED,
    /** A writer has come and gone, and the lock has a new bias. */
    BIASED_AGAIN,
    /** A writer has given up, and no other has come. */
    REVOKED,
    /** A writer gives up after each read hold that a test takes. */
    REVOKED_WHILE_READ,
    /** The first reader holds other biased locks, one of which has this one's slot. */
    SLOT_TAKEN;

    /** Makes a free lock. The action undoes what had to be held meanwhile. */
    ReadWriteLock create(Actor reader, List<Actor.Action> cleanUp) {
        if (this == JDK) {
            return new ReentrantReadWriteLock();
        }
        BiasedReadWriteLock lock = new BiasedReadWriteLock();
        if (this != NEVER_USED) {
            bias(lock);
        }
        if (this == BIASED_AGAIN) {
            lock.writeLock().lock();
            lock.writeLock().unlock();
            bias(lock);
        } else if (this == REVOKED) {
            lock.readLock().lock();
            assertThat(lock.writeLock().tryLock()).isFalse();
            lock.readLock().unlock();
        } else if (this == SLOT_TAKEN) {
            List<BiasedReadWriteLock> others = new ArrayList<>();
            do {
                others.add(bias(new BiasedReadWriteLock()));
            } while (Reader.slotOf(others.get(others.size() - 1).readLock().bias)
                    != Reader.slotOf(lock.readLock().bias));
            reader.run(() -> others.forEach(other -> other.readLock().lock()));
            cleanUp.add(() -> others.forEach(other -> other.readLock().unlock()));
        }
        return lock;
    }

    /** Grants a bias whatever the policy says. */
    static BiasedReadWriteLock bias(BiasedReadWriteLock lock) {
        BiasedReadWriteLock.ReadLock read = lock.readLock();
        read.lock();
        if (!lock.isBiased()) {
            read.grant(ReadBias.OFF);
        }
        read.unlock();
        assertThat(lock.isBiased()).isTrue();
        return lock;
    }
}
