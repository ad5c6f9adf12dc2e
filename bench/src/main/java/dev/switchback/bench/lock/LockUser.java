package dev.switchback.bench.lock;

import java.util.concurrent.locks.Lock;

/** Counts under its lock. {@link HandOverRatios} gives each kind of lock a copy of this class. */
final class LockUser implements HandOverRatios.User {
    private final Lock lock;

    @SuppressWarnings("unused") // the work under the lock
    private long count;

    LockUser(Lock lock) {
        this.lock = lock;
    }

    @Override
    public HandOverRatios.User another(Lock its) {
        return new LockUser(its);
    }

    @Override
    public void use(int times) {
        for (int time = 0; time < times; time++) {
            increment();
        }
    }

    private void increment() {
        lock.lock();
        try {
            count++;
        } finally {
            lock.unlock();
        }
    }
}
