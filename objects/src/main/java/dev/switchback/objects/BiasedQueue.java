package dev.switchback.objects;

import dev.switchback.bias.Switchback;
import dev.switchback.bias.platform.OutOfLine;
import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in-first-out queue for any number of threads, which costs its usual thread no atomic instruction and no
 * node. It stands in for a {@link ConcurrentLinkedQueue}, and likewise holds no null.
 *
 * <p>It is a guarded {@link Switchback}: an array that a rare visitor borrows, and under sustained sharing a {@code
 * ConcurrentLinkedQueue}. So any call can wait for another thread's call, for a heavy fence and for a conversion.
 *
 * <p>{@code offer}, {@code poll}, {@code peek} and {@code isEmpty} are linearizable. While the queue is shared, {@code size},
 * {@code contains} and {@code remove} walk it and may miss concurrent changes. An {@code equals} must not change the queue.
 * The bulk operations are not atomic.
 *
 * <p><b>Iterators</b> are weakly consistent. Each copies the queue when it is made, and returns those elements once and in
 * order. Its {@code remove} takes out that very occurrence if it is still there, in time that grows with its distance from the
 * head; {@link #removeIf} takes out any number in one pass.
 *
 * <p><b>Memory effects.</b> What a thread did before it added an element happens before any access to that element through
 * the queue.
 *
 * <p>The array holds 2<sup>30</sup> elements at most; an attempt at one more throws {@link IllegalStateException}.
 *
 * @param <E> the elements
 */
public final class BiasedQueue<E> extends AbstractQueue<E> {
    private final Ring ring = new Ring();
    private final Switchback<Ring, ConcurrentLinkedQueue<Occurrence>> queue =
            Switchback.guarded(ring, ring::refill, BiasedQueue::link, Ring::size);

    /** Makes an empty queue. */
    public BiasedQueue() {}

    /**
     * Makes a queue with a collection's elements.
     *
     * @param elements are added in the order of their iterator
     */
    public BiasedQueue(Collection<? extends E> elements) {
        addAll(elements);
    }

    private static ConcurrentLinkedQueue<Occurrence> link(Ring ring) {
        List<Occurrence> entries = new ArrayList<>(ring.size());
        for (Object entry : ring.entries()) {
            entries.add((Occurrence) entry);
        }
        ConcurrentLinkedQueue<Occurrence> linked = new ConcurrentLinkedQueue<>(entries);
        ring.clear();
        return linked;
    }

    @Override
    public boolean offer(E element) {
        Objects.requireNonNull(element, "a queue cannot hold null");
        return ring.offerAsOwner(element) || offerSlowly(element);
    }

    private boolean offerSlowly(Object element) {
        return Slow.offer(queue, element);
    }

    @Override
    public @Nullable E poll() {
        Ring own = ring;
        Object item = own.pollAsOwner();
        return elementOf(item != own ? item : pollSlowly());
    }

    private @Nullable Object pollSlowly() {
        return Slow.poll(queue);
    }

    @Override
    public @Nullable E peek() {
        return elementOf(queue.<@Nullable Object>read(Ring::peek, ConcurrentLinkedQueue::peek));
    }

    @SuppressWarnings("unchecked") // only offer adds
    private @Nullable E elementOf(@Nullable Object item) {
        return (E) Occurrence.elementOf(item);
    }

    @Override
    public boolean isEmpty() {
        return queue.read(Ring::isEmpty, ConcurrentLinkedQueue::isEmpty);
    }

    @Override
    public int size() {
        return (int) queue.readAsLong(Ring::size, ConcurrentLinkedQueue::size);
    }

    @Override
    public boolean contains(@Nullable Object element) {
        return element != null && queue.read(Ring::contains, (linked, sought) -> find(linked, sought, false), element);
    }

    @Override
    public boolean remove(@Nullable Object element) {
        return element != null && queue.apply(Ring::remove, (linked, sought) -> find(linked, sought, true), element);
    }

    private static boolean find(ConcurrentLinkedQueue<Occurrence> linked, Object element, boolean removes) {
        for (Occurrence entry : linked) {
            if (element.equals(entry.element) && (!removes || linked.remove(entry))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void clear() {
        queue.run(Ring::clear, ConcurrentLinkedQueue::clear);
    }

    /** Runs the filter on a copy, so that no other thread waits for it. If it throws, nothing is removed. */
    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        Objects.requireNonNull(filter, "the filter is null");
        Set<Object> doomed = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Object entry : entries()) {
            if (filter.test(Objects.requireNonNull(elementOf(entry)))) {
                doomed.add(entry);
            }
        }
        return !doomed.isEmpty()
                && queue.apply(Ring::removeEntries, (linked, all) -> linked.removeIf(all::contains), doomed);
    }

    @Override
    public boolean removeAll(Collection<?> elements) {
        return removeIf(elements::contains);
    }

    @Override
    public boolean retainAll(Collection<?> elements) {
        Objects.requireNonNull(elements, "the collection is null");
        return removeIf(element -> !elements.contains(element));
    }

    @Override
    public Iterator<E> iterator() {
        return new Copy();
    }

    @Override
    public Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT);
    }

    /**
     * Counts how often the queue has changed hands, without waiting.
     *
     * @return the counts so far
     */
    public Switchback.Statistics statistics() {
        return queue.statistics();
    }

    private Object[] entries() {
        return queue.apply(Ring::entries, linked -> linked.toArray());
    }

    /** With the fallback's code inlined, the owner's path would be too large to be inlined in turn. */
    @SuppressWarnings("serial")
    private static final class Slow extends OutOfLine {
        static boolean offer(Switchback<Ring, ConcurrentLinkedQueue<Occurrence>> queue, Object element) {
            return queue.apply(Ring::offer, (linked, added) -> linked.offer(Occurrence.of(added)), element);
        }

        static @Nullable Object poll(Switchback<Ring, ConcurrentLinkedQueue<Occurrence>> queue) {
            return queue.<@Nullable Object>apply(Ring::poll, ConcurrentLinkedQueue::poll);
        }
    }

    private final class Copy implements Iterator<E> {
        private final Object[] entries = entries();
        private int next;
        private @Nullable Occurrence last;

        @Override
        public boolean hasNext() {
            return next < entries.length;
        }

        @Override
        public E next() {
            if (!hasNext()) {
                throw new NoSuchElementException("the iterator has returned all its elements");
            }
            last = (Occurrence) entries[next++];
            return Objects.requireNonNull(elementOf(last));
        }

        @Override
        public void remove() {
            Occurrence entry = last;
            if (entry == null) {
                throw new IllegalStateException("there has been no call of next since the last remove");
            }
            queue.apply(Ring::removeEntry, ConcurrentLinkedQueue::remove, entry);
            last = null;
        }
    }
}
