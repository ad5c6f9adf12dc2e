package dev.switchback.lock;

import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.Observation;
import java.util.concurrent.locks.LockSupport;

/** Has the JVM do ahead of time what it would otherwise do in the middle of a hand-over. */
final class WarmUp {
    private static final int VISITS_PER_CLAIM = 8;

    /** Enough for the JIT to compile the visit, even while it is busy. A race only changes the number. */
    private static int claimsLeft = 1_000;

    private WarmUp() {}

    /** Tells whether a claim can do without {@link #rehearseVisit}. */
    static boolean isOver() {
        return claimsLeft <= 0 || Observation.current() != null;
    }

    /**
     * Visits scratch locks, at each of the JVM's first claims. A program that has many locks will one day
     * visit them all in a row. The JIT would by then have compiled that path out of every caller, and the sweep would run
     * in the interpreter.
     */
    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void rehearseVisit(Family family) {
        if (!isOver()) {
            claimsLeft--;
            try {
                for (int visit = 0; visit < VISITS_PER_CLAIM; visit++) {
                    BiasedLock scratch = new BiasedLock(family.vacant);
                    scratch.lock();
                    scratch.unlock();
                }
            } catch (OutOfMemoryError full) {
                claimsLeft = 0;
            }
        }
    }

    /**
     * Loads, initializes and links all that the lock's operations use. That takes memory and stack, which a later caller
     * may not have, and a class whose initializer fails is broken for good.
     */
    static void link() {
        Observation.unobserved(
                new Runnable() { // a lambda would add milliseconds to the first use
                    @Override
                    public void run() {
                        useEveryPath(new Family(), Thread.currentThread());
                    }
                });
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    private static void useEveryPath(Family family, Thread caller) {
        BiasedLock claimed = new BiasedLock(family.unclaimed);
        claimed.lock();
        claimed.unlock();

        Tenure tenure = family.demand(caller);
        BiasedLock lock = new BiasedLock(tenure);
        lock.lock();
        tenure.resign();
        lock.unlock();
        lock.lock(); // a renewal
        Transitions.unbias(lock, 1);
        lock.lock();
        lock.unlock();
        Transitions.completeStreak(lock, caller, 1);
        lock.unlock();

        BiasedLock visited = new BiasedLock(family.vacant);
        Waiting.acquire(visited);
        visited.unlock();
        family.linkRevocation();
        LockSupport.parkNanos(lock, 0);
    }

    /** Does what {@link #link} does, for the read-write lock. */
    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void linkReadWrite() {
        BiasedReadWriteLock scratch = new BiasedReadWriteLock();
        BiasedReadWriteLock.ReadLock read = scratch.readLock();
        read.lock();
        read.grant(ReadBias.OFF);
        long granted = read.bias;
        read.lock();
        read.lock();
        read.countWriter(0);
        read.isDrained();
        for (int hold = 0; hold < 3; hold++) {
            read.unlock();
        }
        scratch.writeLock().lock();
        scratch.writeLock().unlock();
        read.arriveLate(new long[Reader.SLOTS + Reader.PADDING], granted);
    }
}
