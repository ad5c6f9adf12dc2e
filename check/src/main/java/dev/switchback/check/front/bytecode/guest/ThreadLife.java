package dev.switchback.check.front.bytecode.guest;

import static dev.switchback.check.front.bytecode.guest.Signals.ENDED;
import static dev.switchback.check.front.bytecode.guest.Signals.HAS_ENDED;
import static dev.switchback.check.front.bytecode.guest.Signals.HAS_STARTED;
import static dev.switchback.check.front.bytecode.guest.Signals.INTERRUPTED;
import static dev.switchback.check.front.bytecode.guest.Signals.STARTED;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What a {@code Thread} has in place of the JVM's own, and how it starts, ends and is joined. */
final class ThreadLife {
    private static final int SLOTS = 16;

    /** For each slot, the thread that it runs or has run last. */
    private static final Slot[] RUNNING = slots();

    /** The threads that keep a {@code main} method's JVM alive, with the first. Counted only for such a test. */
    private static final AtomicInteger ALIVE = new AtomicInteger(1);

    private static final class Slot {
        @SuppressWarnings("NullAway.Init") // written before the slot is told to start
        volatile Thread thread;
    }

    final @Nullable Runnable task;
    final ThreadGroup group;
    boolean daemon;
    int priority;
    Thread.@Nullable UncaughtExceptionHandler handler;

    /** How it waits, or null if it does not. Kept only for code that asks. */
    volatile Thread.@Nullable State waiting;

    private volatile int state;

    ThreadLife(@Nullable Runnable task, ThreadGroup group, boolean daemon, int priority) {
        this.task = task;
        this.group = group;
        this.daemon = daemon;
        this.priority = priority;
    }

    private static Slot[] slots() {
        Slot[] slots = new Slot[SLOTS];
        for (int slot = 0; slot < SLOTS; slot++) {
            slots[slot] = new Slot();
        }
        return slots;
    }

    /** The thread with a number, which must be running. */
    static Thread inSlot(int slot) {
        return slot == 0 || !Primitives.startsThreads() ? Primitives.thread(slot) : RUNNING[slot].thread;
    }

    /** The live platform threads of a group, and perhaps of its subgroups. */
    static List<Thread> membersOf(ThreadGroup group, boolean withSubgroups) {
        if (!Primitives.startsThreads()) {
            Primitives.needStates(); // refuses
        }
        List<Thread> members = new ArrayList<>();
        for (int slot = 0; slot < SLOTS; slot++) {
            Thread thread = inSlot(slot);
            if (thread != null && !Primitives.isVirtual(thread)) {
                ThreadLife life = Primitives.life(thread);
                if ((withSubgroups ? group.parentOf(life.group) : group == life.group) && life.isAlive()) {
                    members.add(thread);
                }
            }
        }
        return members;
    }

    /** Says how the current thread waits from now on. */
    static void show(Thread.@Nullable State waiting) {
        if (Primitives.showsStates()) {
            Primitives.life(Thread.currentThread()).waiting = waiting;
        }
    }

    boolean hasStarted() {
        return (state & HAS_STARTED) != 0;
    }

    boolean hasEnded() {
        return (state & HAS_ENDED) != 0;
    }

    boolean isAlive() {
        return (state & (HAS_STARTED | HAS_ENDED)) == HAS_STARTED;
    }

    void start(Thread thread) {
        Primitives.leaveSetup();
        @Nullable Thread[] children = Primitives.children();
        if (children == null) {
            children = new Thread[SLOTS];
            Primitives.setChildren(children);
        }
        int index = 0;
        while (children[index] != null) {
            index++;
        }
        int slot = Primitives.child(index);
        if (slot == Primitives.NO_SLOT) {
            index = awaitAnyEnd(children);
            slot = Primitives.child(index);
        }
        if ((Primitives.getAndOr(this, "state", HAS_STARTED) & HAS_STARTED) != 0) {
            throw new IllegalThreadStateException();
        }
        RUNNING[slot].thread = thread;
        children[index] = thread;
        if (TestRun.waitsForAll && !daemon) {
            ALIVE.incrementAndGet();
        }
        Primitives.raise(Primitives.thread(slot), STARTED);
    }

    /**
     * Holds the current thread back until one of its children has ended, and returns that child's index. A scheduler could do
     * the same, but not while all other threads wait. So this wait runs out before any other, and then there is no verdict.
     */
    private static int awaitAnyEnd(@Nullable Thread[] children) {
        Primitives.holdBack();
        int self = 1 << Primitives.threadNumber(Thread.currentThread());
        do {
            for (int index = 0; index < SLOTS; index++) {
                Thread child = children[index];
                if (child != null && (Primitives.getAndOr(Primitives.life(child), "state", self) & HAS_ENDED) != 0) {
                    return index;
                }
            }
        } while ((Primitives.awaitUntil(ENDED, ENDED, Primitives.nextInstant()) & ENDED) != 0);
        Primitives.refuse("passes the limit of " + SLOTS + " threads that are alive at once");
        throw new AssertionError("the search has ended");
    }

    /** What a slot does for ever. */
    @SuppressWarnings("DoNotCall") // this is the new thread
    static void serve() {
        Thread idle = Thread.currentThread();
        while (true) {
            Primitives.await(STARTED, STARTED);
            Thread thread = inSlot(Primitives.threadNumber(idle));
            Primitives.become(thread);
            thread.run();
            Primitives.life(thread).end(thread);
            Primitives.become(idle);
        }
    }

    /** Returns whether no thread is left that keeps the JVM alive. */
    private boolean end(Thread thread) {
        int joiners;
        if (Primitives.notifiesThreads()) {
            synchronized (thread) {
                joiners = Primitives.getAndOr(this, "state", HAS_ENDED);
                thread.notifyAll();
            }
        } else {
            joiners = Primitives.getAndOr(this, "state", HAS_ENDED);
        }
        for (joiners &= HAS_STARTED - 1; joiners != 0; joiners &= joiners - 1) {
            Primitives.raise(inSlot(Integer.numberOfTrailingZeros(joiners)), ENDED);
        }
        boolean last = TestRun.waitsForAll && !daemon && ALIVE.decrementAndGet() == 0;
        if (last) {
            Primitives.raise(Primitives.thread(0), ENDED);
        }
        return last;
    }

    /** Ends the thread of a {@code main} method, and waits as the JVM does for the others that are no daemons. */
    static void endMain() {
        Thread main = Thread.currentThread();
        boolean last = Primitives.life(main).end(main);
        while (!last) {
            Primitives.await(ENDED, ENDED);
            last = ALIVE.get() == 0;
        }
    }

    /** Waits for the end, or for at most so many nanoseconds unless that is 0. */
    void join(Thread thread, long nanos) throws InterruptedException {
        if (!Primitives.isVirtual(thread) && (Primitives.notifiesThreads() || Thread.holdsLock(thread))) {
            joinOnMonitor(thread, nanos);
            return;
        }
        Thread joiner = Thread.currentThread();
        Primitives.setField(joiner, "parkBlocker", thread); // for a trace to say whom it waits for
        try {
            awaitEnd(thread, Primitives.threadNumber(joiner), nanos);
        } finally {
            Primitives.setField(joiner, "parkBlocker", null);
        }
    }

    /** Joins as the JDK does, for code that can tell: the joiner gives up the monitor, and may get a {@code notify}. */
    private void joinOnMonitor(Thread thread, long nanos) throws InterruptedException {
        synchronized (thread) {
            long began = nanos == 0 ? 0 : System.nanoTime();
            long left = nanos;
            while (isAlive()) {
                if (nanos == 0) {
                    thread.wait();
                } else if (left > 0) {
                    TimeUnit.NANOSECONDS.timedWait(thread, left);
                    left = nanos - (System.nanoTime() - began);
                } else {
                    return;
                }
            }
        }
        forget(thread);
    }

    /** A signal may be from an earlier join. */
    private void awaitEnd(Thread thread, int joiner, long nanos) throws InterruptedException {
        int seen = Primitives.getAndOr(this, "state", 1 << joiner);
        boolean timedOut = false;
        while ((seen & (HAS_STARTED | HAS_ENDED)) == HAS_STARTED) {
            if (timedOut) {
                return;
            }
            int signals = Threads.awaitSignal(nanos, ENDED | INTERRUPTED, ENDED);
            if ((signals & INTERRUPTED) != 0 && (signals & ENDED) == 0 && Thread.interrupted()) {
                throw new InterruptedException();
            }
            timedOut = (signals & ENDED) == 0;
            seen = state;
        }
        forget(thread);
    }

    private static void forget(Thread ended) {
        @Nullable Thread[] children = Primitives.children();
        for (int index = 0; children != null && index < SLOTS; index++) {
            children[index] = children[index] == ended ? null : children[index];
        }
    }
}
