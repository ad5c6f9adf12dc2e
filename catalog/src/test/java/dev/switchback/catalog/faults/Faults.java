package dev.switchback.catalog.faults;

import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Kinds of fault that have been reported in real libraries. Each class has one, and its subclass {@code Fixed} has not. */
@SuppressWarnings("SameNameButDifferent")
public final class Faults {
    private Faults() {}

    /** A call that does no harm, with which to make a scenario larger. */
    public abstract static class Visited {
        private final AtomicInteger visits = new AtomicInteger();

        public int visit() {
            return visits.getAndUpdate(count -> count + 1);
        }
    }

    /** The taker goes by the slot, and can count an item out before it has been counted in. */
    public static class LateCount extends Visited {
        private final AtomicInteger slot = new AtomicInteger();
        final AtomicInteger in = new AtomicInteger();
        final AtomicInteger out = new AtomicInteger();

        public void give(int item) {
            slot.set(item);
            in.incrementAndGet();
        }

        public int take() {
            int item = slot.getAndSet(0);
            out.addAndGet(item == 0 ? 0 : 1);
            return item;
        }

        public boolean isEmpty() {
            return out.get() == in.get();
        }

        public static final class Fixed extends LateCount {
            @Override
            public boolean isEmpty() {
                return out.get() >= in.get();
            }
        }
    }

    /** The loser of a compare-and-set pretends to have come first, yet reports the winner's value as the former one. */
    public static class WrongPrevious extends Visited {
        final AtomicInteger value = new AtomicInteger();

        public int swap(int next) {
            return value.compareAndExchange(value.get(), next);
        }

        public int get() {
            return value.get();
        }

        public static final class Fixed extends WrongPrevious {
            @Override
            public int swap(int next) {
                return value.getAndUpdate(former -> next);
            }
        }
    }

    /** A check and a write are two steps, so two callers both start. */
    public static class StartedTwice extends Visited {
        static final AtomicIntegerFieldUpdater<StartedTwice> STARTED =
                AtomicIntegerFieldUpdater.newUpdater(StartedTwice.class, "started");

        private volatile int started;

        public boolean start() {
            boolean first = started == 0;
            STARTED.set(this, 1);
            return first;
        }

        public static final class Fixed extends StartedTwice {
            @Override
            public boolean start() {
                return STARTED.compareAndSet(this, 0, 1);
            }
        }
    }

    /** A release store announces the sleep, and the last look for work passes it. */
    public static class BufferedSleep extends Visited {
        final AtomicReference<Thread> sleeper = new AtomicReference<>();
        private volatile boolean work;

        public void await() {
            announce();
            while (!work) {
                LockSupport.park();
            }
        }

        void announce() {
            sleeper.lazySet(Thread.currentThread());
        }

        public void submit() {
            work = true;
            LockSupport.unpark(sleeper.get());
        }

        public static final class Fixed extends BufferedSleep {
            @Override
            void announce() {
                sleeper.set(Thread.currentThread());
            }
        }
    }

    /** A transfer locks its two accounts in the caller's order. */
    public static class LockOrder extends Visited {
        private final Lock[] locks = {new ReentrantLock(), new ReentrantLock()};
        private final int[] balances = {1, 1};

        public int transferFrom(int account) {
            locks[first(account)].lock();
            locks[1 - first(account)].lock();
            balances[1 - account]++;
            int left = --balances[account];
            locks[0].unlock();
            locks[1].unlock();
            return left;
        }

        int first(int account) {
            return account;
        }

        public static final class Fixed extends LockOrder {
            @Override
            int first(int account) {
                return 0;
            }
        }
    }

    /** The waiter looks at the gate before it gives its name, so the opener may unpark nobody. */
    public static class NamelessSleeper extends Visited {
        volatile Thread waiter;
        private volatile boolean open;

        public void pass() {
            while (!open) {
                waiter = Thread.currentThread();
                LockSupport.park();
            }
        }

        public void open() {
            open = true;
            LockSupport.unpark(waiter);
        }

        public static final class Fixed extends NamelessSleeper {
            @Override
            public void pass() {
                waiter = Thread.currentThread();
                super.pass();
            }
        }
    }

    /** The loser of a lazy initialization uses the null that it read before the lock. */
    public static class StaleLocal extends Visited {
        volatile String name;

        public int length() {
            String seen = name;
            if (seen == null) {
                synchronized (this) {
                    if (name == null) {
                        seen = "made";
                        name = seen;
                    }
                }
            }
            return result(seen).length();
        }

        String result(String seen) {
            return seen;
        }

        public static final class Fixed extends StaleLocal {
            @Override
            String result(String seen) {
                return name;
            }
        }
    }

    /** Both kinds of waiter share a wait set, and a notify wakes the wrong kind. */
    public static class WrongWaiter extends Visited {
        private int letters;

        public synchronized void post() throws InterruptedException {
            change(0);
        }

        public synchronized void fetch() throws InterruptedException {
            change(1);
        }

        private void change(int from) throws InterruptedException {
            while (letters != from) {
                wait();
            }
            letters = 1 - from;
            wake();
        }

        void wake() {
            notify();
        }

        public static final class Fixed extends WrongWaiter {
            @Override
            void wake() {
                notifyAll();
            }
        }
    }

    /** A producer claims a slot and fills it later. Meanwhile the consumer takes the gap for an empty queue. */
    public static class Gap extends Visited {
        private final AtomicReferenceArray<Integer> slots = new AtomicReferenceArray<>(4);
        final AtomicInteger claimed = new AtomicInteger();
        int consumed;

        public void offer(int item) {
            slots.set(claimed.getAndIncrement(), item);
        }

        public Integer poll() {
            Integer item = slots.get(consumed);
            if (item != null) {
                consumed++;
            }
            return item;
        }

        public static final class Fixed extends Gap {
            @Override
            public Integer poll() {
                Integer item = null;
                while (item == null && consumed < claimed.get()) {
                    item = super.poll();
                }
                return item;
            }
        }
    }

    /** Only growth takes the lock, so a write to the old array is lost after the copy. */
    public static class LostInGrowth extends Visited {
        private volatile boolean[] bits = new boolean[1];

        public void set(int index) {
            if (index >= bits.length) {
                grow(index + 1);
            }
            bits[index] = true;
        }

        private synchronized void grow(int length) {
            bits = Arrays.copyOf(bits, Math.max(length, bits.length));
        }

        public boolean get(int index) {
            return bits[index];
        }

        public static final class Fixed extends LostInGrowth {
            @Override
            public synchronized void set(int index) {
                super.set(index);
            }
        }
    }

    /** JDK-8256833: the peek sees an element that the poll, having passed the new first one, then takes. */
    public static class JdkDeque extends Visited {
        private final Deque<Integer> deque = create();

        Deque<Integer> create() {
            return new ConcurrentLinkedDeque<>();
        }

        public void addFirst(int item) {
            deque.addFirst(item);
        }

        public Integer pollFirst() {
            return deque.pollFirst();
        }

        public Integer peekLast() {
            return deque.peekLast();
        }

        public static final class Fixed extends JdkDeque {
            @Override
            Deque<Integer> create() {
                return new LinkedBlockingDeque<>();
            }
        }
    }
}
