package dev.switchback.lock;

import dev.switchback.bias.platform.Fences;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * A read-write lock whose reads, while writes are rare, take no atomic instruction and write nothing that another thread
 * reads. It has the contract of a non-fair {@link ReentrantReadWriteLock}, and is used in the same way.
 *
 * <p><b>Bias.</b> After a thousand or more reads without a write the lock is <em>biased</em> to readers, on any number of
 * threads. The next attempt to write <em>revokes</em> the bias with a heavy fence: a system call, or a safepoint that
 * pauses other threads. So any such attempt, a {@code tryLock} too, can take that long. Without a bias this is a {@code
 * ReentrantReadWriteLock}. None is granted while a thread awaits one of its conditions.
 *
 * <p><b>Memory effects.</b> An unlock of the write lock happens before every later acquisition of either lock, and an
 * unlock of the read lock before every later acquisition of the write lock. Neither is a full fence.
 *
 * <p><b>Progress.</b> Waiting threads park, and a waiting virtual thread leaves its carrier. A stream of readers does not
 * starve a writer.
 *
 * <p><b>Limits.</b> A thread can have at least 65,535 holds of each kind; an attempt beyond the limit throws an {@link
 * Error}.
 *
 * <p><b>Serialization.</b> A lock is deserialized unlocked and unbiased.
 */
public final class BiasedReadWriteLock implements ReadWriteLock, Serializable {
    private static final long serialVersionUID = 1L;

    static {
        WarmUp.linkReadWrite();
    }

    /** The lock for readers, which has the state of both. */
    private final ReadLock readLock = new ReadLock();

    /** The lock for writers. */
    private final WriteLock writeLock = new WriteLock(readLock);

    /** Creates a free lock without a bias. */
    public BiasedReadWriteLock() {
        Fences.prepare();
    }

    @Override
    public ReadLock readLock() {
        return readLock;
    }

    @Override
    public WriteLock writeLock() {
        return writeLock;
    }

    /** The lock that {@link #readLock()} returns. It behaves like {@link ReentrantReadWriteLock.ReadLock}. */
    @SuppressWarnings("LockNotBeforeTry")
    public static final class ReadLock extends ReadBias implements Lock, Serializable {
        private static final long serialVersionUID = 1L;

        /** Does all that is not a biased read. */
        final OrdinaryReadWriteLock ordinary = new OrdinaryReadWriteLock();

        /** Its read lock, which saves readers a load. */
        private final ReentrantReadWriteLock.ReadLock ordinaryRead = ordinary.readLock();

        private ReadLock() {}

        @Override
        public void lock() {
            if (!enter()) {
                lockOrdinarily();
            }
        }

        private void lockOrdinarily() {
            ReadWritePaths.read(this, ordinaryRead, ordinary);
        }

        @Override
        public void lockInterruptibly() throws InterruptedException {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (!enter()) {
                ordinaryRead.lockInterruptibly();
                try {
                    countRead(ordinary);
                } catch (VirtualMachineError error) {
                    // The lock is taken, and it works without a bias.
                }
            }
        }

        @Override
        public boolean tryLock() {
            if (enter()) {
                return true;
            }
            boolean taken = ReadWritePaths.tryRead(this, ordinary);
            try {
                if (taken) {
                    countRead(ordinary);
                }
            } catch (VirtualMachineError error) {
                // As above.
            }
            return taken;
        }

        @Override
        public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
            long nanos = unit.toNanos(time);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (enter()) {
                return true;
            }
            boolean taken = ordinaryRead.tryLock(nanos, TimeUnit.NANOSECONDS)
                    || (bias != OFF && !ordinary.hasQueuedThreads() && ReadWritePaths.tryRead(this, ordinary));
            try {
                if (taken) {
                    countRead(ordinary);
                }
            } catch (VirtualMachineError error) {
                // As above.
            }
            return taken;
        }

        @Override
        public void unlock() {
            try {
                if (exit()) {
                    return;
                }
            } catch (VirtualMachineError error) {
                // Nothing has changed. The acquisition may have been compiled and needed less stack, so this is
                // the same again without a frame: HotSpot has both calls built in.
                long found = bias;
                int index = Reader.PADDING + ((int) (found >>> Reader.HOLD_BITS) & (Reader.SLOTS - 1));
                for (int place = 0; found != OFF && place < Reader.ALL.length; place++) {
                    if (Reader.ALL[place] instanceof Reader own
                            && own.get() == Thread.currentThread()
                            && (own.slots[index] ^ found) >>> Reader.HOLD_BITS == 0) {
                        wakeUpOwed = true;
                        if (bias != OFF) { // always; a volatile write and read make the next write a release
                            own.slots[index] = (own.slots[index] & Reader.HOLDS) == 1 ? 0 : own.slots[index] - 1;
                        }
                        wakeUpOwed = true;
                        return;
                    }
                }
            }
            unlockOrdinarily();
        }

        private void unlockOrdinarily() {
            ReadWritePaths.unlock(ordinaryRead);
        }

        /**
         * Refuses, since a reader has nothing to wait for.
         *
         * @return nothing
         * @throws UnsupportedOperationException always
         */
        @Override
        public Condition newCondition() {
            throw new UnsupportedOperationException("a read lock has no conditions");
        }

        /** Describes the lock. The text ends with {@code [Read locks = N]}. */
        @Override
        public String toString() {
            return super.toString() + "[Read locks = " + (ordinary.getReadLockCount() + allHolds()) + "]";
        }
    }

    /** The lock that {@link #writeLock()} returns. It behaves like {@link ReentrantReadWriteLock.WriteLock}. */
    @SuppressWarnings("LockNotBeforeTry")
    public static final class WriteLock implements Lock, Serializable {
        private static final long serialVersionUID = 1L;

        /** Has the state of both locks. */
        private final ReadLock readLock;

        /** The ordinary write lock, which saves writers two loads. */
        private final ReentrantReadWriteLock.WriteLock ordinaryWrite;

        private WriteLock(ReadLock readLock) {
            this.readLock = readLock;
            ordinaryWrite = readLock.ordinary.writeLock();
        }

        @Override
        public void lock() {
            ReadLock state = readLock;
            boolean held = false;
            if (state.bias == ReadBias.OFF) {
                ordinaryWrite.lock();
                held = state.bias == ReadBias.OFF || ReadWritePaths.admit(state, state.ordinary);
            }
            if (!held) {
                ReadWritePaths.write(state, state.ordinary);
            }
            state.reads = 0;
        }

        @Override
        public void lockInterruptibly() throws InterruptedException {
            ReadLock state = readLock;
            boolean held = false;
            if (state.bias == ReadBias.OFF) {
                ordinaryWrite.lockInterruptibly();
                held = state.bias == ReadBias.OFF || ReadWritePaths.admit(state, state.ordinary);
            }
            if (!held) {
                ReadWritePaths.writeInterruptibly(state, state.ordinary);
            }
            state.reads = 0;
        }

        @Override
        public boolean tryLock() {
            boolean held = ReadWritePaths.tryWrite(readLock, readLock.ordinary);
            if (held) {
                readLock.reads = 0;
            }
            return held;
        }

        @Override
        public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
            long nanos = unit.toNanos(time);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            boolean held = tryLock() || (nanos > 0 && ReadWritePaths.tryWrite(readLock, readLock.ordinary, nanos));
            if (held) {
                readLock.reads = 0;
            }
            return held;
        }

        @Override
        public void unlock() {
            ordinaryWrite.unlock();
        }

        @Override
        public Condition newCondition() {
            return new WriteCondition(readLock);
        }

        /**
         * Tells whether the caller holds this lock.
         *
         * @return whether it does
         */
        public boolean isHeldByCurrentThread() {
            return readLock.ordinary.isWriteLockedByCurrentThread();
        }

        /**
         * Counts the caller's holds.
         *
         * @return the count
         */
        public int getHoldCount() {
            return readLock.ordinary.getWriteHoldCount();
        }

        /** Describes the lock. The text ends with {@code [Unlocked]} or {@code [Locked by thread NAME]}. */
        @Override
        public String toString() {
            Thread owner = readLock.ordinary.getOwner();
            return super.toString()
                    + (owner == null || readLock.bias != ReadBias.OFF
                            ? "[Unlocked]"
                            : "[Locked by thread " + owner.getName() + "]");
        }
    }

    /**
     * Tells whether the lock is granted in order of arrival.
     *
     * @return false
     */
    public boolean isFair() {
        return false;
    }

    /**
     * Tells whether reads now take no atomic instruction. For monitoring: the answer may be out of date.
     *
     * @return whether the lock is biased
     */
    public boolean isBiased() {
        return ReadBias.isOn(readLock.bias);
    }

    /**
     * Counts the read holds of all threads. For monitoring: the answer may be out of date. While the lock is biased this
     * takes microseconds, so calls in quick succession revoke the bias.
     *
     * @return the count
     */
    public int getReadLockCount() {
        return saturated(ordinary().getReadLockCount() + readLock.allHolds());
    }

    /**
     * Counts the caller's read holds.
     *
     * @return the count
     */
    public int getReadHoldCount() {
        return saturated((long) ordinary().getReadHoldCount() + readLock.ownHolds());
    }

    /**
     * Tells whether any thread holds the write lock. For monitoring: the answer may be out of date.
     *
     * @return whether one does
     */
    public boolean isWriteLocked() {
        return ordinary().isWriteLocked() && readLock.bias == ReadBias.OFF;
    }

    /**
     * Tells whether the caller holds the write lock.
     *
     * @return whether it does
     */
    public boolean isWriteLockedByCurrentThread() {
        return ordinary().isWriteLockedByCurrentThread();
    }

    /**
     * Counts the caller's write holds.
     *
     * @return the count
     */
    public int getWriteHoldCount() {
        return ordinary().getWriteHoldCount();
    }

    /**
     * Names the thread that holds the write lock. For monitoring: the answer may be out of date.
     *
     * @return that thread, or null
     */
    public @Nullable Thread getOwner() {
        Thread owner = ordinary().getOwner();
        return readLock.bias == ReadBias.OFF ? owner : null;
    }

    /**
     * Tells whether any thread waits for either lock. For monitoring: the answer may be out of date.
     *
     * @return whether one does
     */
    public boolean hasQueuedThreads() {
        WriterQueue writers = readLock.writers;
        return (writers != null && writers.hasQueuedThreads()) || ordinary().hasQueuedThreads();
    }

    /**
     * Tells whether a thread waits for either lock. For monitoring: the answer may be out of date.
     *
     * @param thread the thread to look for
     * @return whether it does
     */
    public boolean hasQueuedThread(Thread thread) {
        Objects.requireNonNull(thread, "the thread is null");
        WriterQueue writers = readLock.writers;
        return (writers != null && writers.isQueued(thread)) || ordinary().hasQueuedThread(thread);
    }

    /**
     * Counts the threads that wait for either lock.
     *
     * @return an estimate, since they come and go meanwhile
     */
    public int getQueueLength() {
        return getQueuedThreads().size();
    }

    /**
     * Lists the threads that wait for either lock.
     *
     * @return an estimate, as a new collection in no particular order
     */
    public Collection<Thread> getQueuedThreads() {
        Collection<Thread> threads = getQueuedWriterThreads();
        threads.addAll(getQueuedReaderThreads());
        return threads;
    }

    /**
     * Lists the threads that wait for the write lock.
     *
     * @return an estimate, as a new collection in no particular order
     */
    public Collection<Thread> getQueuedWriterThreads() {
        WriterQueue writers = readLock.writers;
        Collection<Thread> threads =
                writers == null ? new LinkedHashSet<>() : new LinkedHashSet<>(writers.getQueuedThreads());
        threads.addAll(ordinary().getQueuedWriterThreads());
        return threads;
    }

    /**
     * Lists the threads that wait for the read lock.
     *
     * @return an estimate, as a new collection in no particular order
     */
    public Collection<Thread> getQueuedReaderThreads() {
        return ordinary().getQueuedReaderThreads();
    }

    /**
     * Tells whether any thread awaits a condition. For monitoring: the answer may be out of date.
     *
     * @param condition a condition of this lock
     * @return whether one does
     * @throws IllegalMonitorStateException if the caller does not hold the write lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public boolean hasWaiters(Condition condition) {
        return ordinary().hasWaiters(waitersOf(condition));
    }

    /**
     * Counts the threads that await a condition.
     *
     * @param condition a condition of this lock
     * @return an upper bound, since a waiter can time out at any moment
     * @throws IllegalMonitorStateException if the caller does not hold the write lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public int getWaitQueueLength(Condition condition) {
        return ordinary().getWaitQueueLength(waitersOf(condition));
    }

    /**
     * Lists the threads that await a condition.
     *
     * @param condition a condition of this lock
     * @return an estimate, as a new collection in no particular order
     * @throws IllegalMonitorStateException if the caller does not hold the write lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public Collection<Thread> getWaitingThreads(Condition condition) {
        return ordinary().getWaitingThreads(waitersOf(condition));
    }

    /** Describes the lock. The text ends with {@code [Write locks = N, Read locks = N]}. */
    @Override
    public String toString() {
        String text = ordinary().toString(); // only there is another thread's number of write holds to be had
        String writes =
                isWriteLocked() ? text.substring(text.lastIndexOf('['), text.lastIndexOf(',')) : "[Write locks = 0";
        return super.toString() + writes + ", Read locks = " + getReadLockCount() + "]";
    }

    private OrdinaryReadWriteLock ordinary() {
        return readLock.ordinary;
    }

    private Condition waitersOf(Condition condition) {
        Objects.requireNonNull(condition, "the condition is null");
        if (condition instanceof WriteCondition ours && ours.readLock == readLock) {
            return ours.waiters;
        }
        throw new IllegalArgumentException("the condition belongs to another lock");
    }

    private static int saturated(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }
}
