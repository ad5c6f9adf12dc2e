package dev.switchback.lock;

import static dev.switchback.lock.Reader.HOLDS;
import static dev.switchback.lock.Reader.SLOT;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.tenure.Streaks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** The right of all threads to read one lock without a fence. The read lock extends it, which saves readers a load. */
abstract class ReadBias {
    /*
     * An ordinary read-write lock does all that is not a biased read. `bias` is OFF, or a tag that no other grant has had,
     * plus a version and a phase:
     *
     *   reader enters:  slot <- the tag and one hold;  light fence;  if bias is still ON: done
     *                   if it has the same tag, and a CAS raises its version: done
     *                   slot <- 0;  wake a writer;  take the ordinary read lock
     *   reader leaves:  slot <- 0;  light fence;  if bias is not ON: full fence, wake a writer
     *   writer:         bias <- REVOKED;  heavy fence;  bias <- FENCED;  wait until no slot has the tag
     *                   take the ordinary write lock;  if no slot has the tag, and CAS bias from that version to OFF: done
     *                   give the ordinary lock up, and start again
     *   grant:          an ordinary reader finds bias OFF, or FENCED with no slot that has the tag;  CAS it to a new tag
     *
     * The fences make sure that the reader sees the revocation or the writer sees the slot. A reader that sees it stays in
     * if it can. Otherwise a tryLock could fail for a reader that then never held the lock.
     *
     * A writer waits for biased readers outside the ordinary lock, so other readers and the queries see what they would in
     * the JDK's lock. It has the write lock only once bias is OFF. An attempt that it has turned away before that is made
     * again. No bias is granted while a writer is on its way, and a reader raises a version only once. So a writer starts
     * again at most once for a new bias, and once for each reader that was arriving.
     *
     * Under one FENCED value readers only leave. So one scan of all threads' records serves until that value changes.
     */

    static final long OFF = 0;

    /** With this phase and no version, the bias is also what a slot has for one hold. */
    private static final long ON = 1;

    private static final long REVOKED = 2;
    private static final long FENCED = 3;
    private static final long PHASE = 3;

    /** A thread raises it at most once for each tag, so it cannot reach the tag's bits. */
    private static final long VERSION = 4;

    /** So many scans by queries, each within a millisecond of the last, cost as much as a revocation. */
    private static final int POLLS = 16;

    private static final long POLL_NANOS = 1_000_000;

    /** The readers that may be inside under a FENCED bias. */
    private static final class Census {
        final long bias;
        final Reader[] readers;

        Census(long bias, Reader[] readers) {
            this.bias = bias;
            this.readers = readers;
        }
    }

    private static final AtomicLong TAGS = new AtomicLong();
    private static final VarHandle BIAS = field("bias", long.class);
    private static final VarHandle WRITERS = field("writers", WriterQueue.class);
    private static final VarHandle WRITING = field("writing", int.class);

    /** Changed by CAS. */
    volatile long bias;

    /** Set once, before the first grant. */
    volatile @Nullable WriterQueue writers;

    /** How many writers have met a bias and do not have the lock yet. Changed by fetch-and-add. */
    private volatile int writing;

    private volatile @Nullable Census census;

    /** Queries' scans in quick succession, and the time of the last. A race only changes when the bias is revoked. */
    private int polls;

    private long polledAt;

    /** Set by a reader that has had no stack left to wake a writer. The next reader does it. */
    volatile boolean wakeUpOwed;

    /** Ordinary reads since the last write or revocation. A race only changes when a bias is granted. */
    int reads;

    /** Threads inside a condition's await, which take the ordinary write lock back unseen. Guarded by that lock. */
    int awaiting;

    // Readers.

    /** Takes one biased hold, if that is possible. */
    final boolean enter() {
        long found = bias;
        if (found == OFF) {
            return false;
        }
        Thread caller = Thread.currentThread();
        Reader own = Reader.TABLE.first(caller);
        return (own != null && own.refersTo(caller)) ? enter(own.slots, found) : enterAfterSearch(caller, found);
    }

    private boolean enterAfterSearch(Thread caller, long found) {
        return ReadWritePaths.enter(this, caller, found);
    }

    final boolean enter(long[] slots, long found) {
        int index = Reader.slotOf(found);
        long slot = slots[index];
        if (slot != 0) {
            return reenter(slots, index, slot, found);
        }
        if (!isOn(found)) {
            return false;
        }
        SLOT.setOpaque(slots, index, found);
        try {
            Fences.light(); // pairs with the heavy fence in revoke
            return bias == found || ReadWritePaths.arriveLate(this, slots, found);
        } catch (VirtualMachineError error) {
            slots[index] = 0;
            wakeUpOwed = true;
            wakeWriter();
            throw error;
        }
    }

    /** Needs no look at the phase: a writer is waiting for this thread, if at all. */
    private static boolean reenter(long[] slots, int index, long slot, long found) {
        if (!Reader.haveOneTag(slot, found)) {
            return false;
        }
        if ((slot & HOLDS) == HOLDS) {
            throw new Error("Maximum lock count exceeded");
        }
        SLOT.setOpaque(slots, index, slot + 1);
        return true;
    }

    /** For a reader that has announced itself and seen a revocation. Returns whether it has its hold. */
    final boolean arriveLate(long[] slots, long announced) {
        for (long found = bias; Reader.haveOneTag(found, announced); found = bias) {
            if (BIAS.compareAndSet(this, found, found + VERSION)) {
                return true;
            }
        }
        SLOT.setRelease(slots, Reader.slotOf(announced), 0L);
        wakeWriter();
        return false;
    }

    /** Gives up one biased hold and returns true, or returns false or throws without a change. */
    final boolean exit() {
        long found = bias;
        if (found == OFF) {
            return false;
        }
        Thread caller = Thread.currentThread();
        Reader own = Reader.TABLE.first(caller);
        return (own != null && own.refersTo(caller)) ? exit(own.slots, found) : exitAfterSearch(caller, found);
    }

    private boolean exitAfterSearch(Thread caller, long found) {
        return ReadWritePaths.exit(this, caller, found);
    }

    final boolean exit(long[] slots, long found) {
        int index = Reader.slotOf(found);
        long slot = slots[index];
        if (slot != ((found & ~HOLDS) | 1)) {
            return exitInner(slots, index, slot, found);
        }
        SLOT.setRelease(slots, index, 0L);
        try {
            Fences.light(); // pairs with the heavy fence in revoke
            if (bias != slot) {
                ReadWritePaths.leaveLate(this);
            }
        } catch (VirtualMachineError error) {
            wakeUpOwed = true;
        }
        return true;
    }

    private static boolean exitInner(long[] slots, int index, long slot, long found) {
        if (!Reader.haveOneTag(slot, found)) {
            return false;
        }
        SLOT.setOpaque(slots, index, slot - 1);
        return true;
    }

    /** For a reader that has cleared its slot. */
    final void wakeWriter() {
        VarHandle.fullFence(); // precedes the look at the queue
        WriterQueue queue = writers;
        if (queue != null) {
            queue.releaseShared(0);
        }
    }

    final void payWakeUp() {
        if (wakeUpOwed) {
            wakeUpOwed = false;
            try {
                wakeWriter();
            } catch (VirtualMachineError error) {
                wakeUpOwed = true;
            }
        }
    }

    /** For an ordinary reader, which is inside. */
    final void countRead(ReentrantReadWriteLock ordinary) {
        long found = bias;
        if (found != OFF) {
            if (isOn(found)) {
                return; // only threads without a slot come here, and should leave this cache line alone
            }
            payWakeUp();
        }
        int streak = ++reads & Integer.MAX_VALUE;
        if (streak % Streaks.readStep() == 0) {
            offer(ordinary, streak);
        }
    }

    /** Counts the caller's biased holds. */
    final int ownHolds() {
        long found = bias;
        Reader own = found == OFF ? null : Reader.TABLE.find(Thread.currentThread());
        return own == null ? 0 : own.holds(found);
    }

    /** Counts all biased holds. The count may be out of date. */
    final long allHolds() {
        long found = bias;
        if (found != OFF && (found & PHASE) != FENCED && isPolled()) {
            found = revoke();
        }
        return found == OFF ? 0 : countHolds(found, Long.MAX_VALUE);
    }

    private boolean isPolled() {
        long now = Streaks.clock();
        polls = now != 0 && now - polledAt < POLL_NANOS ? polls + 1 : 0;
        polledAt = now;
        return polls >= POLLS;
    }

    /** Counts all threads' holds under a bias that was just read, but stops at the given number or above. */
    private long countHolds(long found, long enough) {
        Census known = census;
        if (known == null || known.bias != found) {
            known = (found & PHASE) == FENCED ? takeCensus(found, null) : null;
            if (known == null) {
                return Reader.countHolds(found, enough);
            }
        }
        long holds = 0;
        int gone = 0;
        for (int index = 0; index < known.readers.length && holds < enough; index++) {
            int own = known.readers[index].holds(found);
            holds += own;
            gone += own == 0 ? 1 : 0;
        }
        if (gone >= POLLS) {
            takeCensus(found, known.readers);
        }
        return holds;
    }

    /** Returns null if the heap is full. */
    private @Nullable Census takeCensus(long fenced, Reader @Nullable [] candidates) {
        try {
            Census taken = new Census(fenced, Reader.holders(fenced, candidates));
            census = taken;
            return taken;
        } catch (OutOfMemoryError full) {
            return null;
        }
    }

    static boolean isOn(long bias) {
        return (bias & HOLDS) == ON;
    }

    // Grants.

    /** For an ordinary reader, which is inside. Grants a bias if the reads so far have earned it. */
    private void offer(ReentrantReadWriteLock ordinary, int streak) {
        long found = bias;
        boolean over = found == OFF || (found & PHASE) == FENCED;
        if (!over || awaiting != 0 || writing != 0 || ordinary.isWriteLocked() || ordinary.hasQueuedThreads()) {
            return;
        }
        if ((found == OFF || countHolds(found, 1) == 0) && Streaks.earnsReadBias(streak)) {
            grant(found);
        }
    }

    /** For an ordinary reader, which is inside: replaces a bias under which nobody reads. */
    final void grant(long over) {
        if (writers == null) {
            WRITERS.compareAndSet(this, (WriterQueue) null, new WriterQueue(this));
        }
        long number = TAGS.incrementAndGet();
        if (number < 1L << (Long.SIZE - Reader.HOLD_BITS)) { // a JVM that has used up its tags does without
            BIAS.compareAndSet(this, over, (number << Reader.HOLD_BITS) | ON);
        }
    }

    // Writers.

    /** Counts a writer in with 1, and out with -1. */
    final void countWriter(int delta) {
        WRITING.getAndAdd(this, delta);
    }

    /** Stops new biased reads. Returns OFF, or a bias whose readers are all visible. */
    final long revoke() {
        long fenced = OFF;
        while (true) {
            long found = bias;
            if (found == OFF || (found & PHASE) == FENCED) {
                return found;
            }
            if (isOn(found)) {
                reads = 0;
                BIAS.compareAndSet(this, found, found - ON + REVOKED);
            } else if (Reader.haveOneTag(found, fenced)) {
                BIAS.compareAndSet(this, found, found | FENCED);
            } else {
                Fences.heavy(); // pairs with the readers' light fences
                fenced = found;
            }
        }
    }

    /** Revokes, and tells whether the biased readers have left. */
    final boolean isDrained() {
        long found = revoke();
        return found == OFF || countHolds(found, 1) == 0;
    }

    /** For the holder of the ordinary write lock: ends the bias, unless a biased reader is inside. */
    final boolean end() {
        for (long found = revoke(); found != OFF; found = bias) {
            if (countHolds(found, 1) != 0) {
                return false;
            }
            if (BIAS.compareAndSet(this, found, OFF)) {
                payWakeUp();
            }
        }
        return true;
    }

    private static VarHandle field(String name, Class<?> type) {
        try {
            return MethodHandles.lookup().findVarHandle(ReadBias.class, name, type);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(name, missing);
        }
    }
}
