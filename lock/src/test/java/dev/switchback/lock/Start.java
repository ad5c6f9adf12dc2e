package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.bias.tenure.Family;
import java.util.concurrent.locks.Lock;

/** The states in which a contract test finds its lock. It is free in all of them. */
enum Start {
    /** Shows that the tests ask for nothing but the JDK's own behaviour. */
    REENTRANT_LOCK,
    NEVER_USED,
    /** Has changed hands, and has no bias. */
    ORDINARY,
    CLAIMED_BY_CALLER,
    CLAIMED_BY_ANOTHER,
    BIASED_TO_CALLER,
    BIASED_TO_ANOTHER,
    BIASED_TO_ENDED_THREAD,
    /** Biased to the caller, and revoked as soon as {@link Contract#hold} has taken it. */
    REVOKED_WHILE_HELD,
    /** The same, but the visitor comes to another lock. */
    ENDED_ELSEWHERE_WHILE_HELD,
    /** Revoked while the caller held it, and not touched since the caller let go. */
    REVOKED_AND_LEFT,
    /** Claimed by the caller, whose tenure has been ended by a visit to another lock. */
    ENDED_ELSEWHERE,
    RENEWED,
    /** Biased to the caller through a separate grant, since the first owner has not come back. */
    BIASED_AGAIN,
    /** This and the following are a {@link BiasedReentrantLock}. */
    SUBCLASS_NEVER_USED,
    SUBCLASS_ORDINARY,
    SUBCLASS_BIASED_TO_CALLER,
    SUBCLASS_BIASED_TO_ANOTHER,
    SUBCLASS_ENDED_ELSEWHERE;

    /** Each lock has a family of its own, and is brought into its state with a policy that ignores the clock. */
    Lock create(Actor caller, Actor bystander) {
        return switch (this) {
            case REENTRANT_LOCK -> new Subject.Reference();
            case NEVER_USED -> unused();
            case ORDINARY -> {
                BiasedLock lock = claimedBy(bystander);
                useUntimed(caller, lock, 1);
                useUntimed(bystander, lock, 1);
                assertThat(lock.state).isNull();
                yield lock;
            }
            case CLAIMED_BY_CALLER, ENDED_ELSEWHERE_WHILE_HELD -> claimedBy(caller);
            case CLAIMED_BY_ANOTHER -> claimedBy(bystander);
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
            case ENDED_ELSEWHERE, RENEWED -> {
                BiasedLock lock = claimedBy(caller);
                endThroughAnotherLock(lock, caller);
                useUntimed(caller, lock, this == RENEWED ? 1 : 0);
                assertThat(isBiased(lock)).isEqualTo(this == RENEWED);
                yield lock;
            }
            case BIASED_AGAIN -> {
                BiasedLock lock = biasedTo(bystander);
                useUntimed(caller, lock, 100);
                assertThat(lock.state).isInstanceOf(Grant.class);
                yield lock;
            }
            case SUBCLASS_NEVER_USED -> new BiasedReentrantLock(false, new Family());
            case SUBCLASS_ORDINARY -> {
                BiasedReentrantLock lock = subclassBiasedTo(bystander);
                useUntimed(caller, lock, 1);
                assertThat(lock.lease).isSameAs(Lease.NONE);
                yield lock;
            }
            case SUBCLASS_BIASED_TO_CALLER -> subclassBiasedTo(caller);
            case SUBCLASS_BIASED_TO_ANOTHER -> subclassBiasedTo(bystander);
            case SUBCLASS_ENDED_ELSEWHERE -> {
                BiasedReentrantLock lock = subclassBiasedTo(caller);
                lock.lease.tenure.revoke();
                yield lock;
            }
        };
    }

    static BiasedReentrantLock subclassBiasedTo(Actor owner) {
        BiasedReentrantLock lock = new BiasedReentrantLock(false, new Family());
        useUntimed(owner, lock, 1);
        assertThat(lock.lease.tenure.refersTo(owner.thread)).isTrue();
        return lock;
    }

    static BiasedLock unused() {
        return new BiasedLock(new Family().unclaimed);
    }

    static BiasedLock claimedBy(Actor owner) {
        BiasedLock lock = unused();
        useUntimed(owner, lock, 1);
        assertThat(isBiased(lock)).isTrue();
        return lock;
    }

    /** Also starts the statistics. */
    static BiasedLock biasedTo(Actor owner) {
        BiasedLock lock = owner.call(() -> new BiasedLock(new Family().demand(Thread.currentThread())));
        assertThat(lock.statistics().revocations()).isZero();
        return lock;
    }

    /** Has the owner claim a second lock in the same tenure, and visits that one from the calling thread. */
    static void endThroughAnotherLock(BiasedLock lock, Actor owner) {
        BiasedLock other = new BiasedLock(lock.family().unclaimed);
        useUntimed(owner, other, 1);
        use(other, 1);
        assertThat(isBiased(lock)).isFalse();
    }

    static boolean isBiased(BiasedLock lock) {
        return lock.toString().contains("[Biased");
    }

    static void useUntimed(Actor actor, Lock lock, int times) {
        actor.run(() -> new Interceptor(0, step -> {}).run(() -> use(lock, times)));
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void use(Lock lock, int times) {
        for (int i = 0; i < times; i++) {
            lock.lock();
            lock.unlock();
        }
    }
}
