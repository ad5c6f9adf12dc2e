package dev.switchback.stress.faults;

import dev.switchback.bias.Bias;
import dev.switchback.examples.counter.Counter;
import dev.switchback.examples.queue.Fifo;
import dev.switchback.examples.references.ReferenceCount;
import dev.switchback.lock.BiasedLock;
import dev.switchback.lock.BiasedReadWriteLock;
import dev.switchback.lock.BiasedReentrantLock;
import dev.switchback.objects.BiasedCounter;
import dev.switchback.objects.BiasedReferenceCount;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Replicated;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;

/** Everything that rests on the asymmetric fence, each with one operation that leaves it free. */
enum Biased {
    LOCK,
    REENTRANT_LOCK,
    READ_WRITE_LOCK,
    BIAS,
    TEST_AND_SET,
    ATOM,
    REPLICATED,
    COUNTER,
    FIFO,
    REFERENCE_COUNT,
    READY_COUNTER,
    READY_REFERENCE_COUNT,
    /** The twin: it keeps its owner, and revokes by asking for that thread's stack trace, in a class of its own. */
    NAIVE;

    /** More than the longest streak. */
    private static final int USES_FOR_A_BIAS = 300_000;

    /** Makes an object that is biased to the caller, with default settings. */
    Runnable earn() {
        Runnable use = create();
        for (int i = 0; i < USES_FOR_A_BIAS; i++) {
            use.run();
        }
        return use;
    }

    /** Makes an object that is biased to a thread which then stays parked. */
    Runnable earnOnAnotherThread() throws InterruptedException {
        Runnable[] made = new Runnable[1];
        CountDownLatch ready = new CountDownLatch(1);
        Thread owner = new Thread(() -> {
            made[0] = earn();
            ready.countDown();
            while (true) {
                LockSupport.park();
            }
        });
        owner.setDaemon(true);
        owner.start();
        ready.await();
        return made[0];
    }

    Runnable create() {
        return switch (this) {
            case LOCK -> use(new BiasedLock());
            case REENTRANT_LOCK -> use(new BiasedReentrantLock());
            case READ_WRITE_LOCK ->
                use(new BiasedReadWriteLock(), Thread.currentThread().getId());
            case BIAS -> use(Bias.toCurrentThread());
            case TEST_AND_SET -> use(ResettableTestAndSet.biased());
            case ATOM -> use(Atom.of(0L));
            case REPLICATED -> use(Replicated.of(new long[1], long[]::clone));
            case COUNTER -> new Counter()::getAndIncrement;
            case FIFO -> use(new Fifo<String>());
            case REFERENCE_COUNT -> new ReferenceCount()::retain;
            case READY_COUNTER -> new BiasedCounter()::getAndIncrement;
            case READY_REFERENCE_COUNT -> new BiasedReferenceCount()::retain;
            case NAIVE -> revokeNaively(Thread.currentThread());
        };
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    static Runnable use(Lock lock) {
        return () -> {
            lock.lock();
            lock.unlock();
        };
    }

    /** Its maker reads, and so does everyone else after a write. */
    private static Runnable use(ReadWriteLock lock, long maker) {
        Runnable read = use(lock.readLock());
        Runnable write = use(lock.writeLock());
        return () -> {
            if (Thread.currentThread().getId() != maker) {
                write.run();
            }
            read.run();
        };
    }

    private static Runnable use(Bias bias) {
        return () -> {
            if (!bias.isOwner()) {
                bias.revoke();
            }
        };
    }

    private static Runnable use(ResettableTestAndSet flag) {
        return () -> {
            if (flag.testAndSet()) {
                flag.reset();
            }
        };
    }

    private static Runnable use(Atom<Long> atom) {
        return () -> atom.updateAndGet(value -> value + 1);
    }

    private static Runnable use(Replicated<long[]> replicated) {
        return () -> replicated.update(value -> value[0]++);
    }

    private static Runnable use(Fifo<String> queue) {
        return () -> {
            queue.offer("element");
            queue.poll();
        };
    }

    private static Runnable revokeNaively(Thread owner) {
        return () -> {
            if (owner != Thread.currentThread()) {
                LateFence.run(owner);
            }
        };
    }

    private static final class LateFence {
        static {
            setUp(500);
        }

        private static int setUp(int frames) {
            return frames == 0 ? 0 : 1 + setUp(frames - 1);
        }

        @SuppressWarnings("ReturnValueIgnored")
        static void run(Thread owner) {
            owner.getStackTrace();
            VarHandle.fullFence();
        }
    }
}
