package dev.switchback.examples.queue;

import dev.switchback.register.ArrayRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A growing queue for one thread. An operation takes effect with its write to a slot, so another thread can copy the
 * queue during one, and gets it as it was before or after.
 */
final class Ring<E> {
    private static final int MAX_LENGTH = 1 << 30;

    private static final ArrayRegister<Object> SLOT = ArrayRegister.of("slots");
    private static final RefRegister<Ring<?>, @Nullable Object[]> SLOTS =
            RefRegister.of(MethodHandles.lookup(), Ring.class, "slots");
    private static final IntRegister<Ring<?>> HEAD = IntRegister.of(MethodHandles.lookup(), Ring.class, "head");

    /** Position p is at p modulo the length, a power of two. A slot without an element is null. */
    private @Nullable Object[] slots;

    /** The position of the oldest element. Written with release, after that element's slot was emptied. */
    private int head;

    /** The position after the newest. A copy does not read it. */
    private int tail;

    Ring(Iterable<E> elements) {
        Environment.created(this);
        slots = SLOT.newArray(Environment.setting("ring.length", 16));
        elements.forEach(this::offer);
    }

    boolean offer(E element) {
        @Nullable Object[] ring = size() == slots.length ? grow() : slots;
        SLOT.setRelease(ring, tail++ & (ring.length - 1), element);
        return true;
    }

    @Nullable
    E poll() {
        @Nullable Object[] ring = slots;
        int position = head;
        E element = elementAt(ring, position);
        if (element != null) {
            SLOT.setRelease(ring, position & (ring.length - 1), null);
            HEAD.setRelease(this, position + 1);
        }
        return element;
    }

    int size() {
        return tail - head;
    }

    /** Adds the elements to a collection, in their order. */
    @SuppressWarnings("NullAway") // the slots are never null
    <C extends Collection<E>> C copyInto(C copy) {
        @Nullable Object[] ring = SLOTS.getAcquire(this);
        int first = HEAD.getAcquire(this);
        for (int offset = 0; offset < ring.length; offset++) {
            E element = elementAt(ring, first + offset);
            if (element != null) {
                copy.add(element);
            } else if (offset > 0) { // the first may have been polled just now
                break;
            }
        }
        return copy;
    }

    private @Nullable Object[] grow() {
        if (slots.length == MAX_LENGTH) {
            throw new IllegalStateException("the queue is full: it holds " + MAX_LENGTH + " elements");
        }
        @Nullable Object[] longer = SLOT.newArray(2 * slots.length);
        for (int position = head; position != tail; position++) {
            SLOT.setPlain(longer, position & (longer.length - 1), elementAt(slots, position));
        }
        SLOTS.setRelease(this, longer);
        return longer;
    }

    @SuppressWarnings("unchecked") // only elements are stored
    private @Nullable E elementAt(@Nullable Object[] ring, int position) {
        return (E) SLOT.getAcquire(ring, position & (ring.length - 1));
    }
}
