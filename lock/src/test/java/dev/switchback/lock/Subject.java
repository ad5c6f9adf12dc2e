package dev.switchback.lock;

import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** A lock with the queries that both classes have, but no interface declares. */
record Subject(
        Lock lock,
        IntSupplier holdCount,
        BooleanSupplier isHeld,
        BooleanSupplier isLocked,
        BooleanSupplier isFair,
        Supplier<Thread> owner,
        BooleanSupplier hasQueuedThreads,
        Predicate<Thread> hasQueuedThread,
        IntSupplier queueLength,
        Supplier<Collection<Thread>> queuedThreads,
        Predicate<Condition> hasWaiters,
        ToIntFunction<Condition> waitQueueLength,
        Function<Condition, Collection<Thread>> waitingThreads) {

    static Subject of(Lock lock) {
        if (lock instanceof BiasedLock ours) {
            return new Subject(
                    ours,
                    ours::getHoldCount,
                    ours::isHeldByCurrentThread,
                    ours::isLocked,
                    ours::isFair,
                    ours::getOwner,
                    ours::hasQueuedThreads,
                    ours::hasQueuedThread,
                    ours::getQueueLength,
                    ours::getQueuedThreads,
                    ours::hasWaiters,
                    ours::getWaitQueueLength,
                    ours::getWaitingThreads);
        }
        if (lock instanceof BiasedReentrantLock ours) { // its final queries miss those who wait out a bias
            return new Subject(
                    ours,
                    ours::getHoldCount,
                    ours::isHeldByCurrentThread,
                    ours::isLocked,
                    ours::isFair,
                    ours::getOwner,
                    () -> ours.hasQueuedThreads() || ours.isWaitedOut(),
                    thread -> ours.hasQueuedThread(thread)
                            || ours.getQueuedThreads().contains(thread),
                    () -> ours.getQueuedThreads().size(),
                    ours::getQueuedThreads,
                    ours::hasWaiters,
                    ours::getWaitQueueLength,
                    ours::getWaitingThreads);
        }
        Reference theirs = (Reference) lock;
        return new Subject(
                theirs,
                theirs::getHoldCount,
                theirs::isHeldByCurrentThread,
                theirs::isLocked,
                theirs::isFair,
                theirs::getOwner,
                theirs::hasQueuedThreads,
                theirs::hasQueuedThread,
                theirs::getQueueLength,
                theirs::getQueuedThreads,
                theirs::hasWaiters,
                theirs::getWaitQueueLength,
                theirs::getWaitingThreads);
    }

    /** The JDK's lock, with its protected queries in reach. */
    static final class Reference extends ReentrantLock {
        private static final long serialVersionUID = 1L;

        @Override
        public Thread getOwner() {
            return super.getOwner();
        }

        @Override
        public Collection<Thread> getQueuedThreads() {
            return super.getQueuedThreads();
        }

        @Override
        public Collection<Thread> getWaitingThreads(Condition condition) {
            return super.getWaitingThreads(condition);
        }
    }
}
