package dev.switchback.objects;

import dev.switchback.bias.GuardedStage;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BiasedQueue}'s fast stage, a sequential queue of {@linkplain Occurrence#of items}. No method allocates or makes a call
 * in the middle of a change, so an {@code Error} leaves it whole. An {@code ArrayDeque} that cannot grow loses its elements.
 */
final class Ring extends GuardedStage {
    private static final int MIN_LENGTH = 8;
    private static final int MAX_LENGTH = 1 << 30;

    /**
     * After so many offers a short queue moves to a new array. That gives back the room of a past peak, and keeps the array
     * in the young generation, where G1 needs no fence for a store.
     */
    private static final int RENEWAL = 1 << 16;

    private static final int SHORT = 1 << 12;

    /** Its length is a power of two. The slots outside the queue are null. */
    private @Nullable Object[] slots = new Object[MIN_LENGTH];

    /** They count polls and offers, and wrap around. */
    private int head;

    private int tail;

    /** Replaces the content. */
    Ring refill(Collection<Occurrence> entries) {
        clear();
        for (Occurrence entry : entries) {
            offer(entry);
        }
        return this;
    }

    /** Is {@link #offer} for the owner, unless that would need a new array. Returns whether it has added the item. */
    boolean offerAsOwner(Object item) {
        if (!tryEnter()) {
            return false;
        }
        @Nullable Object[] ring = slots;
        int end = tail;
        int index = end & (ring.length - 1);
        boolean fits = ring[index] == null && (end & (RENEWAL - 1)) != RENEWAL - 1;
        if (fits) {
            ring[index] = item;
            tail = end + 1;
        }
        leave();
        return fits;
    }

    int size() {
        return tail - head;
    }

    boolean isEmpty() {
        return tail == head;
    }

    boolean offer(Object item) {
        if (tail - head == slots.length || (tail & (RENEWAL - 1)) == RENEWAL - 1) {
            makeRoom();
        }
        @Nullable Object[] ring = slots;
        ring[tail++ & (ring.length - 1)] = item;
        return true;
    }

    private void makeRoom() {
        if (size() == MAX_LENGTH) {
            throw new IllegalStateException("a queue cannot have more than " + MAX_LENGTH + " elements");
        }
        if (size() == slots.length) {
            moveTo(new Object[2 * slots.length]);
        } else if (size() < SHORT) {
            moveTo(new Object[Math.min(slots.length, SHORT)]);
        }
    }

    private void moveTo(@Nullable Object[] other) {
        for (int position = head; position != tail; position++) {
            other[position & (other.length - 1)] = slots[position & (slots.length - 1)];
        }
        slots = other;
    }

    @Nullable
    Object peek() {
        @Nullable Object[] ring = slots;
        return ring[head & (ring.length - 1)];
    }

    @Nullable
    Object poll() {
        @Nullable Object[] ring = slots;
        int index = head & (ring.length - 1);
        Object item = ring[index];
        if (item != null) {
            ring[index] = null;
            head++;
        }
        return item;
    }

    /** Is {@link #poll} for the owner. For any other thread it returns this ring, which is no item. */
    @Nullable
    Object pollAsOwner() {
        if (!tryEnter()) {
            return this;
        }
        @Nullable Object[] ring = slots;
        int index = head & (ring.length - 1);
        Object item = ring[index]; // as in poll, since a call could overflow the stack before `leave`
        if (item != null) {
            ring[index] = null;
            head++;
        }
        leave();
        return item;
    }

    void clear() {
        slots = new Object[MIN_LENGTH];
        head = tail;
    }

    /** Gives each element an entry, and returns those in order. */
    Object[] entries() {
        Object[] entries = new Object[size()];
        for (int offset = 0; offset < entries.length; offset++) {
            entries[offset] = Occurrence.of(Objects.requireNonNull(at(offset)));
            slots[(head + offset) & (slots.length - 1)] = entries[offset];
        }
        return entries;
    }

    boolean contains(Object element) {
        return offsetOf(element) >= 0;
    }

    boolean remove(Object element) {
        return removeAt(offsetOf(element));
    }

    private int offsetOf(Object element) {
        for (int offset = 0; offset < size(); offset++) {
            Object item = at(offset);
            if (element.equals(Occurrence.elementOf(item))) {
                if (offset < size() && Occurrence.elementOf(at(offset)) == Occurrence.elementOf(item)) {
                    return offset;
                }
                offset = -1; // that `equals` has changed the queue
            }
        }
        return -1;
    }

    boolean removeEntry(Occurrence entry) {
        for (int offset = 0; offset < size(); offset++) {
            if (at(offset) == entry) {
                return removeAt(offset);
            }
        }
        return false;
    }

    boolean removeEntries(Set<Object> entries) {
        @Nullable Object[] kept = new Object[slots.length];
        int end = head;
        for (int offset = 0; offset < size(); offset++) {
            if (!(at(offset) instanceof Occurrence entry && entries.contains(entry))) {
                kept[end++ & (kept.length - 1)] = at(offset);
            }
        }
        boolean changed = end != tail;
        slots = kept;
        tail = end;
        return changed;
    }

    /** Does nothing for a negative offset. */
    private boolean removeAt(int offset) {
        if (offset < 0) {
            return false;
        }
        int mask = slots.length - 1;
        for (int position = head + offset; position != head; position--) {
            slots[position & mask] = slots[(position - 1) & mask];
        }
        slots[head++ & mask] = null;
        return true;
    }

    private @Nullable Object at(int offset) {
        return slots[(head + offset) & (slots.length - 1)];
    }
}
