package dev.switchback.bench.objects;

import dev.switchback.examples.counter.Counter;
import dev.switchback.examples.queue.Mailbox;
import dev.switchback.examples.table.LruCache;
import dev.switchback.examples.table.Table;
import dev.switchback.objects.BiasedCounter;
import dev.switchback.objects.BiasedQueue;
import dev.switchback.objects.BiasedReferenceCount;
import java.util.AbstractMap;
import java.util.AbstractQueue;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** For each kind of object, its loop and who takes part. The JDK's class comes first. */
record Contestants(Class<? extends Loop> loop, List<Contestant> all) {
    /** One that is not {@code shareable} takes part only on one thread. */
    record Contestant(String name, boolean shareable, Supplier<Object> factory) {}

    interface Count {
        boolean retain();

        boolean release();
    }

    static Contestants of(String object, int number) {
        return switch (object) {
            case "counter" ->
                new Contestants(
                        CounterLoop.class,
                        List.of(
                                new Contestant(
                                        "AtomicLong", true, () -> (LongSupplier) new AtomicLong()::getAndIncrement),
                                new Contestant("BiasedCounter", true, () ->
                                        (LongSupplier) new BiasedCounter()::getAndIncrement),
                                new Contestant(
                                        "wait-free Counter", true, () -> (LongSupplier) new Counter()::getAndIncrement),
                                new Contestant(
                                        "bare", false, () -> (LongSupplier) new Bare.Tickets()::getAndIncrement)));
            case "queue" ->
                new Contestants(
                        QueueLoop.class,
                        List.of(
                                new Contestant("ConcurrentLinkedQueue", true, ConcurrentLinkedQueue::new),
                                new Contestant("BiasedQueue", true, BiasedQueue::new),
                                new Contestant("Mailbox", true, MailboxView::new),
                                new Contestant("JCTools MPSC", false, () -> new MpscUnboundedAtomicArrayQueue<>(1024)),
                                new Contestant("bare", false, Bare.Fifo::new)));
            case "count" ->
                new Contestants(
                        CountLoop.class,
                        List.of(
                                new Contestant("AtomicInteger", true, () -> (Supplier<Count>) AtomicCount::new),
                                new Contestant("BiasedReferenceCount", true, () -> (Supplier<Count>) BiasedCount::new),
                                new Contestant("bare", false, () -> (Supplier<Count>) Bare.References::new)));
            case "table" ->
                new Contestants(
                        MapLoop.class,
                        List.of(
                                new Contestant("ConcurrentHashMap", true, ConcurrentHashMap::new),
                                new Contestant("Table", true, TableView::new),
                                new Contestant("bare", false, Bare.Hashed::new)));
            case "lru" ->
                new Contestants(
                        MapLoop.class,
                        List.of(
                                new Contestant(
                                        "synchronized",
                                        true,
                                        () -> Collections.synchronizedMap(LruCache.sequential(number))),
                                new Contestant("LruCache", true, () -> new CacheView(number)),
                                new Contestant("bare", false, () -> new Bare.Ordered(number))));
            default -> throw new IllegalArgumentException("there is no object " + object);
        };
    }

    /** Each count is a field of its buffer, as in a program. */
    private static final class AtomicCount implements Count {
        private final AtomicInteger count = new AtomicInteger(1);

        @Override
        public boolean retain() {
            return add(1) != 0;
        }

        @Override
        public boolean release() {
            return add(-1) == 1;
        }

        private int add(int step) {
            int before = count.get();
            while (before != 0 && !count.compareAndSet(before, before + step)) {
                before = count.get();
            }
            return before;
        }
    }

    private static final class BiasedCount implements Count {
        private final BiasedReferenceCount count = new BiasedReferenceCount();

        @Override
        public boolean retain() {
            return count.retain();
        }

        @Override
        public boolean release() {
            return count.release();
        }
    }

    private static final class MailboxView extends AbstractQueue<Object> {
        private final Mailbox<Object> mailbox = new Mailbox<>();

        @Override
        public boolean offer(Object message) {
            mailbox.send(message);
            return true;
        }

        @Override
        public @Nullable Object poll() {
            return mailbox.receive();
        }

        @Override
        public Object peek() {
            throw new UnsupportedOperationException("the benchmark only offers and polls");
        }

        @Override
        public Iterator<Object> iterator() {
            throw new UnsupportedOperationException("the benchmark only offers and polls");
        }

        @Override
        public int size() {
            throw new UnsupportedOperationException("the benchmark only offers and polls");
        }
    }

    /** A map that has only {@code get} and {@code put}. */
    abstract static class View extends AbstractMap<Object, Object> {
        @Override
        public Set<Map.Entry<Object, Object>> entrySet() {
            throw new UnsupportedOperationException("the benchmark only gets and puts");
        }
    }

    private static final class TableView extends View {
        private final Table<Object, Object> table = new Table<>();

        @Override
        public @Nullable Object get(Object key) {
            return table.get(key);
        }

        @Override
        public @Nullable Object put(Object key, Object value) {
            return table.put(key, value);
        }
    }

    private static final class CacheView extends View {
        private final LruCache<Object, Object> cache;

        CacheView(int capacity) {
            cache = new LruCache<>(capacity);
        }

        @Override
        public @Nullable Object get(Object key) {
            return cache.get(key);
        }

        @Override
        public @Nullable Object put(Object key, Object value) {
            return cache.put(key, value);
        }
    }
}
