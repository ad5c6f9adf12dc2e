package dev.switchback.check.front.bytecode;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;

/** Classes on which a checker is tempted to give the wrong verdict, each beside its twin. */
@SuppressWarnings("all")
final class EdgeSpecimens {
    private EdgeSpecimens() {}

    static final class SelfChecking {
        private int seats = 1;
        private int[] cells;

        synchronized void book() {
            seats--;
            assert seats >= 0 : "overbooked";
        }

        synchronized boolean bookQuietly() {
            try {
                book();
                return true;
            } catch (AssertionError hidden) {
                return false;
            }
        }

        boolean bookInFuture() {
            return CompletableFuture.completedFuture(0).thenRun(this::book).isDone();
        }

        int lazyLimit() {
            return Limit.VALUE;
        }

        void open() {
            cells = new int[1];
        }

        synchronized int next() {
            return ++cells[0];
        }

        int unwritten() {
            throw new LinkageError();
        }

        int refuse() {
            throw new NullPointerException("on purpose");
        }

        int cast() {
            return (Integer) (Object) "text";
        }

        static final class Limit {
            static final int VALUE = checked(-1);

            static int checked(int value) {
                assert value > 0;
                return value;
            }
        }
    }

    static final class Lending {
        private final List<List<Integer>> lists = List.of(new ArrayList<>(), new ArrayList<>());
        private final List<StringBuilder> builders = List.of(new StringBuilder(), new StringBuilder());
        private final List<Cell> cells = List.of(new Cell(), new Cell());
        private volatile int lent;
        private volatile List<Integer> frozen;
        private volatile Name name;
        private volatile int[] scratch;

        List<Integer> list() {
            return lists.get(lent++);
        }

        synchronized List<Integer> listLocked() {
            return list();
        }

        Optional<StringBuilder> builder() {
            return Optional.of(builders.get(lent++));
        }

        Cell cell() {
            return cells.get(lent++);
        }

        synchronized Cell cellLocked() {
            return cell();
        }

        int[] scratch() {
            int[] known = scratch;
            return known != null ? known : (scratch = new int[1]);
        }

        List<Integer> frozen() {
            List<Integer> known = frozen;
            return known != null ? known : (frozen = List.of(1, 2, 3));
        }

        Name name() {
            Name known = name;
            return known != null ? known : (name = new Name("a", 0));
        }

        Name nameWithHint() {
            return new Name("a", lent++);
        }

        Name numberedName() {
            return new Name("a" + lent++, 0);
        }
    }

    /** Mutable, and equal by its content. */
    static final class Cell {
        private int value;

        void set(int given) {
            value = given;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cell that && value == that.value;
        }

        @Override
        public int hashCode() {
            return value;
        }
    }

    /** Immutable, with a field that its equals ignores, and a cached hash. */
    static final class Name {
        private final char[] text;
        private final int hint;
        private int hash;

        Name(String text, int hint) {
            this.text = text.toCharArray();
            this.hint = hint;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Name that && Arrays.equals(text, that.text);
        }

        @Override
        public int hashCode() {
            return hash != 0 ? hash : (hash = Arrays.hashCode(text));
        }
    }

    static final class Dice {
        private final AtomicLong position = new AtomicLong();
        private final Random shared = new Random(7);
        private int throwsMade;

        long advance() {
            return position.updateAndGet(
                    at -> at + 1 + ThreadLocalRandom.current().nextInt(100));
        }

        long advanceShared() {
            return position.updateAndGet(at -> at + 1 + shared.nextInt(100));
        }

        long advanceAndCount() {
            throwsMade++;
            return advance();
        }

        int count() {
            return throwsMade;
        }

        long advanceByUuid() {
            return position.updateAndGet(at -> at + UUID.randomUUID().getLeastSignificantBits());
        }
    }

    static final class PerThread {
        private final int[] byId = new int[10];
        private final int[] byHash = new int[16];
        private final ThreadLocal<int[]> own = ThreadLocal.withInitial(() -> new int[1]);
        private final ReentrantLock lock = new ReentrantLock();
        private int count;

        void addById() {
            byId[(int) (Thread.currentThread().getId() % byId.length)]++;
        }

        void addByMixedId() {
            byHash[(int) ((Thread.currentThread().getId() * 0x9E3779B97F4A7C15L) >>> 61)]++;
        }

        void addByHash() {
            byHash[Thread.currentThread().hashCode() & 15]++;
        }

        int sum() {
            return Arrays.stream(byId).sum() + Arrays.stream(byHash).sum();
        }

        int nextOwn() {
            return ++own.get()[0];
        }

        int nextLocked() {
            lock.lock();
            try {
                return ++count;
            } finally {
                lock.unlock();
            }
        }
    }

    static final class Lazy {
        private static int registered;

        boolean viaReflection() throws ClassNotFoundException {
            return Class.forName(Base.class.getName()) != null;
        }

        boolean viaSubclass() {
            return new Derived() != null;
        }

        boolean isHome() {
            return Home.THREAD == Thread.currentThread();
        }

        int first() {
            return First.NUMBER;
        }

        int second() {
            return Second.NUMBER;
        }

        int failing() {
            try {
                return Failing.NUMBER;
            } catch (ExceptionInInitializerError first) {
                return 1;
            } catch (NoClassDefFoundError later) {
                return 2;
            }
        }

        void claimHome() {
            assert isHome();
        }

        static class Base {
            static final Base USUAL = new Derived();
        }

        static final class Derived extends Base {}

        static final class Home {
            static final Thread THREAD = Thread.currentThread();
        }

        static final class First {
            static final int NUMBER = ++registered;
        }

        static final class Second {
            static final int NUMBER = ++registered;
        }

        static final class Failing {
            static final int NUMBER = Integer.parseInt("none");
        }
    }

    static final class Patient {
        private final ReentrantLock lock = new ReentrantLock();
        private final StringBuffer order = new StringBuffer();
        private volatile boolean ready;

        void napBriefly() throws InterruptedException {
            long start = System.nanoTime();
            Thread.sleep(2);
            LockSupport.parkNanos(5);
            long taken = System.nanoTime() - start;
            assert taken >= 2_000_000 && taken < 1_000_000_000;
        }

        void lockWithin(long millis) throws InterruptedException {
            boolean locked = lock.tryLock(millis, TimeUnit.MILLISECONDS);
            assert locked;
            lock.unlock();
        }

        void keepLock() {
            lock.lock();
        }

        void holdFor(long millis) throws InterruptedException {
            lock.lock();
            Thread.sleep(millis);
            lock.unlock();
        }

        void markAfter(long millis) throws InterruptedException {
            Thread.sleep(millis);
            order.append(millis);
            ready = true;
        }

        void expectOrder(String expected) {
            assert order.toString().equals(expected);
        }

        void spin() {
            while (!ready) {
                Thread.onSpinWait();
            }
        }

        void spinWithin(long millis) {
            long deadline = System.nanoTime() + millis * 1_000_000;
            while (!ready) {
                assert System.nanoTime() < deadline;
            }
        }

        void poll() throws InterruptedException {
            while (!ready) {
                Thread.sleep(1);
            }
        }

        synchronized void waitWithin(long millis) throws InterruptedException {
            for (long end = System.currentTimeMillis() + millis; !ready; wait(millis)) {
                assert System.currentTimeMillis() < end;
            }
        }

        synchronized void signal() {
            ready = true;
            notifyAll();
        }
    }

    static final class Published {
        private Parcel parcel;

        static final class Parcel {
            int early;
            int[] contents;
            volatile boolean sealed;
            int late;
        }

        void send(boolean fenced, boolean sealed) {
            Parcel made = new Parcel();
            made.early = 1;
            made.contents = new int[] {1};
            if (fenced) {
                VarHandle.releaseFence();
            }
            made.sealed = sealed;
            made.late = 1;
            parcel = made;
        }

        void expectEarly(boolean ifSealed) {
            Parcel seen = parcel;
            assert seen == null || (ifSealed && !seen.sealed) || (seen.early == 1 && seen.contents[0] == 1);
        }

        void expectLate() {
            Parcel seen = parcel;
            assert seen == null || !seen.sealed || seen.late == 1;
        }
    }

    /** The lost update is found at once. Only the shortening meets the write that makes the search start again. */
    static final class Costly {
        private final AtomicInteger busy = new AtomicInteger();
        private final int[] table = new int[300];
        private int count;

        int next() {
            if (busy.getAndIncrement() == 1 && busy.get() == 2) {
                table[7] = 0;
            }
            busy.decrementAndGet();
            int sum = 0;
            for (int entry : table) {
                sum += entry;
            }
            return sum + ++count;
        }
    }

    static class Totals implements UnaryOperator<Long> {
        private long total;

        @Override
        public Long apply(Long amount) {
            return total += amount;
        }
    }

    static final class Utility {
        private static int count;

        private Utility() {
            throw new UnsupportedOperationException();
        }

        static int next() {
            return ++count;
        }

        static synchronized int nextLocked() {
            return next();
        }
    }
}
