package dev.switchback.check.front.bytecode;

import java.lang.invoke.VarHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Classes that sequential consistency and TSO cannot tell from right ones. A constructor's argument picks the variant. */
final class WeakSpecimens {
    private WeakSpecimens() {}

    static final class Box {
        int size;
        final int[] sizes;

        Box(int size) {
            this.size = size;
            sizes = new int[] {size};
        }
    }

    /** Shares a new object through a plain field. */
    public static final class Cache {
        private final String how;
        private Box box;

        public Cache(String how) {
            this.how = how;
        }

        public void fill() {
            Box made = new Box(7);
            if (how.contains("store")) {
                VarHandle.storeStoreFence();
            }
            box = made;
        }

        public int size() {
            Box seen = box;
            if (how.contains("load")) {
                VarHandle.loadLoadFence();
            }
            return seen == null ? -1 : how.equals("final") ? seen.sizes[0] : seen.size;
        }
    }

    static class Sized {
        final int size;

        Sized(int size) {
            this.size = size;
        }
    }

    static final class Leaking extends Sized {
        final int weight;

        Leaking(Leak leak, int amount) {
            super(amount);
            weight = amount;
            leak.leaked = this;
        }
    }

    /** Is given an object by the last statement of its constructor. That of the superclass has ended by then. */
    public static final class Leak {
        private Leaking leaked;

        public int fill() {
            return new Leaking(this, 7).size;
        }

        public int size() {
            Leaking seen = leaked;
            return seen == null ? -1 : seen.size;
        }

        public int weight() {
            Leaking seen = leaked;
            return seen == null ? -1 : seen.weight;
        }
    }

    /** Shares a new object through a map of the JDK's that counts on a read being ordered after that of its object. */
    public static final class Sorted {
        private final Map<Integer, Box> map = new ConcurrentSkipListMap<>();

        public void fill() {
            map.put(1, new Box(7));
        }

        public int size() {
            Box seen = map.get(1);
            return seen == null ? -1 : seen.size;
        }
    }

    /** Has a race, but no read that a compiler may hoist out of its loop. */
    public static final class Flag {
        private final AtomicInteger raised = new AtomicInteger();

        public void raise() {
            raised.setPlain(1);
        }

        public void await() {
            while (raised.getOpaque() == 0) {
                Thread.onSpinWait();
            }
        }
    }

    /** Hands a number over by a flag. */
    public static final class Mailbox {
        private final AtomicInteger full = new AtomicInteger();
        private final boolean releases;
        private int letter;

        public Mailbox(boolean releases) {
            this.releases = releases;
        }

        public void send(int value) {
            letter = value;
            if (releases) {
                full.set(1);
            } else {
                full.setOpaque(1);
            }
        }

        public int receive() {
            while (full.get() == 0) {
                Thread.onSpinWait();
            }
            return letter;
        }

        public int peek() {
            return letter;
        }
    }

    /** Guards a map with a lock of the JDK's, except in one method. */
    public static final class Guarded {
        private final ReentrantLock lock = new ReentrantLock();
        private final Map<Integer, Integer> map = new HashMap<>();

        public void put(int key) {
            lock.lock();
            try {
                map.put(key, key);
            } finally {
                lock.unlock();
            }
        }

        public int size() {
            return map.size();
        }
    }

    /** Polls under a monitor, and writes on every turn. */
    public static final class Poller {
        private boolean open;
        private volatile int beat;

        public synchronized void open() {
            open = true;
        }

        @SuppressWarnings("NonAtomicVolatileUpdate") // one thread writes it
        public void await() {
            while (!isOpen()) {
                beat = 1 - beat;
            }
        }

        private synchronized boolean isOpen() {
            return open;
        }

        public void awaitClosed() {
            while (open) {
                Thread.onSpinWait();
            }
        }

        public void count() {
            for (int i = 1; i < 100; i++) {
                beat = i;
            }
        }
    }
}
