package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.Lock;

/** The states in which a contract test finds its lock. It is free in all of them. */
enum Start {
    /** Shows that the tests ask for nothing but the JDK's own behaviour. */
    REENTRANT_LOCK,
    NEVER_BIASED,
    BIASED_TO_CALLER,
    BIASED_TO_ANOTHER,
    BIASED_TO_ENDED_THREAD,
    /** Biased to the caller, and revoked as soon as {@link Contract#hold} has taken it. */
    REVOKED_WHILE_HELD,
    /** Revoked while the caller held it, and not touched since the caller let go. */
    REVOKED_AND_LEFT,
    BIASED_AGAIN;

    Lock create(Actor caller, Actor bystander) {
        return switch (this) {
            case REENTRANT_LOCK -> new Subject.Reference();
            case NEVER_BIASED -> new BiasedLock();
            case BIASED_TO_CALLER, REVOKED_WHILE_HELD -> biasedTo(caller);
            case BIASED_TO_ANOTHER -> biasedTo(bystander);
            case BIASED_TO_ENDED_THREAD -> {
                Actor former = new Actor("former");
                BiasedLock lock = biasedTo(former);
                former.end();
                yield lock;
            }
            case REVOKED_AND_LEFT -> {
                BiasedLock lock = biasedTo(caller);
                caller.run(lock::lock);
                assertThat(bystander.test(lock::tryLock)).isFalse();
                caller.run(lock::unlock);
                assertThat(lock.statistics().revocations()).isOne();
                yield lock;
            }
            case BIASED_AGAIN -> {
                BiasedLock lock = biasedTo(bystander);
                caller.run(() -> earnBias(lock));
                assertThat(lock.statistics().revocations()).isOne();
                yield lock;
            }
        };
    }

    static BiasedLock biasedTo(Actor owner) {
        BiasedLock lock = owner.call(BiasedLock::biasedToCurrentThread);
        assertThat(lock.statistics().revocations()).isZero();
        return lock;
    }

    /** Uses the lock until the policy biases it to the caller. */
    static void earnBias(BiasedLock lock) {
        BiasStatistics statistics = lock.statistics();
        long before = statistics.grants();
        while (statistics.grants() == before) {
            use(lock, 1);
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void use(Lock lock, int times) {
        for (int i = 0; i < times; i++) {
            lock.lock();
            lock.unlock();
        }
    }
}
