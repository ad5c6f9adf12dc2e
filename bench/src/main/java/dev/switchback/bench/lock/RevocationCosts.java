package dev.switchback.bench.lock;

import com.sun.management.ThreadMXBean;
import dev.switchback.bench.Forks;
import dev.switchback.bias.AsymmetricFence;
import dev.switchback.lock.BiasedLock;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prints the figures that are not throughputs: how long a revocation takes, what it costs a thread that has nothing to
 * do with the lock, and the size of an idle lock. It measures the back end that its JVM has chosen.
 */
public final class RevocationCosts {
    private static final int FORKS = 5;
    private static final int WARM_UP = 2_000;
    private static final int SAMPLES = 3_000;
    private static final int LOCKS = 1_000;
    private static final long BETWEEN_NANOS = 100_000;

    /** What the owner does while its lock is revoked. */
    private enum Owner {
        USES_THE_LOCK,
        COMPUTES,
        IS_PARKED
    }

    private volatile @Nullable Lock offered;
    private volatile boolean done;
    private volatile long bystanderSteps;

    private RevocationCosts() {}

    public static void main(String[] args) throws IOException {
        System.out.println("JDK " + Runtime.version().feature() + ", " + AsymmetricFence.backend());
        Forks.printMedians(OneFork.class, FORKS);
    }

    static final class OneFork {
        public static void main(String[] args) throws InterruptedException {
            for (Owner owner : Owner.values()) {
                Forks.latencies(
                        "revocation, owner "
                                + owner.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        new RevocationCosts().latencies(owner));
            }
            Forks.figure(
                    "a busy unrelated thread's loss for each heavy fence, us",
                    new RevocationCosts().bystanderLoss() / 1e3);
            Forks.figure("bytes of a ReentrantLock", size(ReentrantLock::new));
            Forks.figure("bytes of a BiasedLock", size(BiasedLock::new));
            Forks.figure("bytes of a BiasedLock that is biased", size(BiasedLock::biasedToCurrentThread));
        }
    }

    private long[] latencies(Owner behaviour) throws InterruptedException {
        Thread owner = new Thread(() -> own(behaviour));
        owner.start();
        long[] nanos = new long[SAMPLES];
        for (int sample = -WARM_UP; sample < SAMPLES; sample++) {
            Lock lock = offered;
            for (; lock == null; lock = offered) {
                Thread.onSpinWait();
            }
            spin(BETWEEN_NANOS / 5);
            long start = System.nanoTime();
            acquireOnce(lock);
            nanos[Math.max(sample, 0)] = System.nanoTime() - start;
            done = sample == SAMPLES - 1;
            offered = null;
            LockSupport.unpark(owner);
        }
        owner.join();
        return nanos;
    }

    private void own(Owner behaviour) {
        while (!done) {
            Lock lock = BiasedLock.biasedToCurrentThread();
            offered = lock;
            while (offered != null) {
                switch (behaviour) {
                    case USES_THE_LOCK -> acquireOnce(lock);
                    case COMPUTES -> Thread.onSpinWait();
                    default -> LockSupport.park();
                }
            }
        }
    }

    /** Compares a counting thread's progress in slices with and without heavy fences. */
    private double bystanderLoss() throws InterruptedException {
        Thread bystander = new Thread(() -> {
            for (long steps = 0; !done; steps++) {
                Thread.onSpinWait();
                bystanderSteps = steps;
            }
        });
        bystander.start();
        double[] losses = new double[9];
        for (int round = 0; round < losses.length; round++) {
            double quietRate = bystanderRate(() -> spin(LOCKS * BETWEEN_NANOS));
            long start = System.nanoTime();
            double rate = bystanderRate(() -> {
                for (int fence = 0; fence < LOCKS; fence++) {
                    AsymmetricFence.heavy();
                    spin(BETWEEN_NANOS);
                }
            });
            losses[round] = (1 - rate / quietRate) * (System.nanoTime() - start) / LOCKS;
        }
        done = true;
        bystander.join();
        Arrays.sort(losses);
        return losses[losses.length / 2];
    }

    private double bystanderRate(Runnable meanwhile) {
        long steps = bystanderSteps;
        long start = System.nanoTime();
        meanwhile.run();
        return (bystanderSteps - steps) / (double) (System.nanoTime() - start);
    }

    /** Measures what is allocated, since a walk of the object graph would count the owner's thread as well. */
    private static double size(Supplier<Lock> factory) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<Lock> locks = new ArrayList<>(2 * LOCKS);
        fill(locks, factory);
        long before = threads.getCurrentThreadAllocatedBytes();
        fill(locks, factory);
        return (threads.getCurrentThreadAllocatedBytes() - before) / (double) LOCKS;
    }

    private static void fill(List<Lock> locks, Supplier<Lock> factory) {
        for (int i = 0; i < LOCKS; i++) {
            locks.add(factory.get());
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static void acquireOnce(Lock lock) {
        lock.lock();
        lock.unlock();
    }

    private static void spin(long nanos) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < nanos) {
            Thread.onSpinWait();
        }
    }
}
