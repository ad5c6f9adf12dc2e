package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import dev.switchback.lock.BiasedLock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The best case: an increment under a lock that nobody else ever wants. The lock has to earn its bias. */
@Comparison(title = "Lock and unlock on one thread", baseline = "reentrantLock")
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class OneThreadBench {
    private final BiasedLock biased = new BiasedLock();
    private final ReentrantLock reentrant = new ReentrantLock();
    private final StampedLock stamped = new StampedLock();
    private final Object mutex = new Object();
    public long count;

    @Benchmark
    public void biasedLock() {
        biased.lock();
        try {
            count++;
        } finally {
            biased.unlock();
        }
    }

    /** Reads the field once, as {@code synchronized} does. */
    @Benchmark
    public void biasedLockInALocal() {
        BiasedLock lock = biased;
        lock.lock();
        try {
            count++;
        } finally {
            lock.unlock();
        }
    }

    @Benchmark
    public void reentrantLock() {
        reentrant.lock();
        try {
            count++;
        } finally {
            reentrant.unlock();
        }
    }

    @Benchmark
    public void stampedLock() {
        long stamp = stamped.writeLock();
        try {
            count++;
        } finally {
            stamped.unlockWrite(stamp);
        }
    }

    @Benchmark
    public void monitor() {
        synchronized (mutex) {
            count++;
        }
    }

    @Benchmark
    @Jdk(max = 17)
    @Fork(jvmArgsAppend = {"-XX:+UseBiasedLocking", "-XX:BiasedLockingStartupDelay=0"})
    public void hotSpotBiasedMonitor() {
        monitor();
    }
}
