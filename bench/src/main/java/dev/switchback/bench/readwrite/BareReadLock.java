package dev.switchback.bench.readwrite;

import dev.switchback.bench.FastPathOnly;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** A reader's path with no way out of it. It is no lock, but shows the most that this processor gives. */
final class BareReadLock implements ReadWriteLock {
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
    private static final ThreadLocal<long[]> RECORDS = ThreadLocal.withInitial(() -> new long[17]);
    private static final int MIDDLE = 8;

    private final Lock readLock = new Read();

    @Override
    public Lock readLock() {
        return readLock;
    }

    @Override
    public Lock writeLock() {
        throw FastPathOnly.noSlowPath();
    }

    private static final class Read extends FastPathOnly {
        @SuppressWarnings("FieldCanBeFinal") // a writer would set it
        private volatile boolean revoked;

        @Override
        public void lock() {
            long[] record = RECORDS.get();
            require(record[MIDDLE] == 0);
            SLOT.setOpaque(record, MIDDLE, 1L);
            require(!revoked);
        }

        @Override
        public void unlock() {
            long[] record = RECORDS.get();
            require(record[MIDDLE] == 1);
            SLOT.setRelease(record, MIDDLE, 0L);
            require(!revoked);
        }
    }
}
