package dev.switchback.check.front.bytecode;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Small classes, each with one thing for the front end to get right. */
@SuppressWarnings({"unused", "NonAtomicVolatileUpdate", "WaitNotInLoop", "ThreadPriorityCheck"})
final class Specimens {
    private Specimens() {}

    static final class CountedSpin {
        private int sharedTurns;
        private volatile int work;
        private volatile boolean open;

        int await(int wrongAt) {
            int turns = 0;
            while (!open) {
                turns = Math.min(turns + 1, 200);
            }
            return turns == wrongAt ? -1 : 1;
        }

        int awaitCounting() {
            int turns = 0;
            while (!open) {
                turns++;
            }
            return turns == 100 ? -1 : 1;
        }

        int awaitCountingInField() {
            while (!open) {
                sharedTurns++;
            }
            return sharedTurns == 100 ? -1 : 1;
        }

        void open() {
            open = true;
        }

        void openAfterWork() {
            for (int i = 0; i < 30; i++) {
                work = i;
            }
            open = true;
        }
    }

    /** Each wait goes through the JDK's deadlines. */
    static final class TimeOuts {
        private final Semaphore permits = new Semaphore(0);
        private volatile boolean open;
        private volatile long lastAttempt;

        int retry(int wrongAt) throws InterruptedException {
            int failures = 0;
            while (!permits.tryAcquire(1, TimeUnit.SECONDS)) {
                failures = Math.min(failures + 1, 8);
            }
            return failures == wrongAt ? -1 : 1;
        }

        void poll() throws InterruptedException {
            while (!open) {
                permits.tryAcquire(1, TimeUnit.SECONDS);
            }
        }

        void pollNotingTheTime() throws InterruptedException {
            while (!open) {
                lastAttempt = System.currentTimeMillis();
                Thread.sleep(1);
            }
        }

        void release() {
            permits.release();
        }

        void open() {
            open = true;
        }
    }

    static final class Waits {
        private final AtomicReference<Object> latest = new AtomicReference<>();
        private final AtomicInteger turns = new AtomicInteger();
        private volatile Thread waiter;
        private volatile boolean open;
        private boolean plain;

        void open() {
            open = true;
            LockSupport.unpark(waiter);
        }

        void openSilently() {
            open = true;
        }

        void openPlainly() {
            plain = true;
        }

        void spinPlainly() {
            while (!plain) {
                Thread.yield();
            }
        }

        boolean parkInLoop() {
            waiter = Thread.currentThread();
            while (!open) {
                LockSupport.park();
            }
            return open;
        }

        boolean parkOnce() {
            waiter = Thread.currentThread();
            if (!open) {
                LockSupport.park();
            }
            return open;
        }

        void poll() {
            while (!open) {
                LockSupport.parkNanos(1000);
            }
        }

        boolean spinUntilDeadline() {
            long deadline = System.nanoTime() + 1000;
            while (!open) {
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
            }
            return true;
        }

        void sleepOften() {
            for (int i = 0; i < 5; i++) {
                spinUntilDeadline();
            }
        }

        void spinAllocating() {
            while (!open) {
                latest.set(new int[1]);
            }
        }

        void spinCounting() {
            while (!open) {
                turns.incrementAndGet();
            }
        }

        synchronized void waitInLoop() throws InterruptedException {
            waiter = Thread.currentThread();
            while (!plain) {
                wait();
            }
        }

        synchronized boolean waitOnce() throws InterruptedException {
            if (!plain) {
                wait();
            }
            return plain;
        }

        synchronized boolean waitTimed() throws InterruptedException {
            if (!plain) {
                wait(10);
            }
            return plain;
        }

        synchronized void signal() {
            plain = true;
            notifyAll();
        }

        void register() {
            waiter = Thread.currentThread();
        }

        void interruptWaiter() {
            while (waiter == null) {
                Thread.onSpinWait();
            }
            waiter.interrupt();
        }
    }

    static final class Sharing {
        private static int global;
        private static final ThreadLocal<int[]> OWN = ThreadLocal.withInitial(() -> new int[1]);

        private final int[] pair = new int[2];
        private final AtomicReference<Object> once = new AtomicReference<>();
        private volatile Object lazy;
        private volatile Escaping escaped;

        private final class Escaping {
            final int value;

            Escaping(int value) {
                escaped = this;
                this.value = value;
            }
        }

        int nextGlobal() {
            return global++;
        }

        int nextOwn() {
            return OWN.get()[0]++;
        }

        Object racySingleton() {
            Object seen = lazy;
            if (seen == null) {
                seen = new Object();
                lazy = seen;
            }
            return seen;
        }

        Object singleton() {
            once.compareAndSet(null, new Object());
            return once.get();
        }

        synchronized void fill() {
            System.arraycopy(new int[] {1, 1}, 0, pair, 0, 2);
        }

        int[] copy() {
            return pair.clone();
        }

        synchronized int[] copyLocked() {
            return pair.clone();
        }

        void escape() {
            lazy = new Escaping(5);
        }

        int readEscaped() {
            Escaping seen = escaped;
            return seen == null ? -1 : seen.value;
        }
    }

    /** Each side raises its flag and looks at the other's. */
    static final class Flags {
        private final AtomicIntegerArray flags = new AtomicIntegerArray(2);
        private final AtomicInteger inside = new AtomicInteger();

        void exclude(int side, String fence) {
            flags.setRelease(side, 1);
            if (fence.equals("full")) {
                VarHandle.fullFence();
            } else if (fence.equals("release")) {
                VarHandle.releaseFence();
            }
            if (flags.get(1 - side) == 0 && inside.incrementAndGet() > 1) {
                throw new IllegalStateException("both are inside");
            }
        }
    }

    static final class Unmodelled {
        private volatile boolean open;
        private int count;

        void write(String file) throws IOException {
            Files.writeString(Path.of(file), "reached the host");
        }

        @SuppressWarnings("SystemExitOutsideMain")
        void exit() {
            System.exit(7);
        }

        void start() {
            new Thread(() -> {}).start();
        }

        void join() throws InterruptedException {
            Thread.currentThread().join();
        }

        native void foreign();

        int catchAll() {
            try {
                foreign();
            } catch (Throwable ignored) {
                return 1;
            }
            return 0;
        }

        void loop() {
            for (long i = 1; i != 0; i++) {
                Thread.onSpinWait();
            }
        }

        int allocate() {
            List<long[]> all = new ArrayList<>();
            while (all.add(new long[1000])) {
                Thread.onSpinWait();
            }
            return all.size();
        }

        int recurse(int depth) {
            return depth < 0 ? 0 : recurse(depth + 1) + 1;
        }

        /** Only an overlap of two calls reaches the native method. */
        void foreignIfOverlapped() {
            if (open) {
                foreign();
            }
            open = true;
            open = false;
        }

        int next() {
            return count++;
        }
    }

    static final class Overloaded {
        String take(int value) {
            return "int " + value;
        }

        String take(long value) {
            return "long " + value;
        }

        String take(double value) {
            return "double " + value;
        }

        String take(String value) {
            return "String " + value;
        }

        String take(Object value) {
            return "Object " + value;
        }

        String small(byte value, Long boxed, TimeUnit unit) {
            return value + " " + boxed + " " + unit;
        }
    }

    static final class WeakCas {
        private final AtomicInteger count = new AtomicInteger();

        boolean once() {
            return count.weakCompareAndSetVolatile(0, 1);
        }

        boolean onceStrongly() {
            return count.compareAndSet(0, 1);
        }

        int next() {
            int seen = count.get();
            while (!count.weakCompareAndSetVolatile(seen, seen + 1)) {
                seen = count.get();
            }
            return seen;
        }
    }

    static final class RateLimit {
        private long last;

        boolean admit() {
            long now = System.currentTimeMillis();
            boolean due = now - last > 86_400_000;
            last = now;
            return due;
        }

        synchronized boolean admitLocked() {
            return admit();
        }

        void pause() throws InterruptedException {
            Thread.sleep(100_000_000);
        }
    }

    static final class Initializers {
        private static final AtomicInteger INSIDE = new AtomicInteger();

        private static final class Snapshot {
            static final int SEEN = INSIDE.get();
        }

        private static final class Own {
            static final AtomicInteger COUNT = new AtomicInteger(1);
        }

        private static final class Left {
            static final int VALUE = Right.value() + 1;

            static int value() {
                return VALUE;
            }
        }

        private static final class Right {
            static final int VALUE = Left.value() + 1;

            static int value() {
                return VALUE;
            }
        }

        int snapshot() {
            INSIDE.incrementAndGet();
            int seen = Snapshot.SEEN;
            INSIDE.decrementAndGet();
            return seen;
        }

        int own() {
            return Own.COUNT.incrementAndGet();
        }

        int left() {
            return Left.value();
        }

        int right() {
            return Right.value();
        }
    }

    static final class Barrier {
        private int arrived;

        synchronized void meet() throws InterruptedException {
            notifyAll();
            meetSilently();
        }

        synchronized void meetSilently() throws InterruptedException {
            arrived++;
            while (arrived < 2) {
                wait();
            }
        }
    }

    static final class Spread {
        /** Returns only if the parts add up. */
        void sum(int total, long... parts) {
            while (Arrays.stream(parts).sum() != total) {
                LockSupport.park();
            }
        }

        int count(Object... parts) {
            return parts == null ? -1 : parts.length;
        }
    }

    static final class Tickets {
        private static final class Ticket {
            int number;
        }

        private int issued;
        private volatile Ticket latest;

        Ticket issue() {
            Ticket ticket = new Ticket();
            ticket.number = ++issued;
            latest = ticket;
            return ticket;
        }

        synchronized Ticket issueLocked() {
            return issue();
        }

        void stamp() {
            latest.number = -1;
        }
    }

    @SuppressWarnings("JavaUtilDate")
    static final class Dates {
        private final SimpleDateFormat format = new SimpleDateFormat("d MMMM yyyy", Locale.US);

        String format(long millis) {
            return format.format(new Date(millis));
        }

        synchronized String formatLocked(long millis) {
            return format(millis);
        }
    }
}
