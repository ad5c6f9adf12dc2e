package dev.switchback.examples.queue;

import dev.switchback.register.ArrayRegister;
import org.jspecify.annotations.Nullable;

/** Slots for a window of consecutive positions. Its users order their accesses through other registers. */
final class Ring<E> {
    private static final ArrayRegister<Object> SLOTS = ArrayRegister.of("slots");

    private final @Nullable Object[] slots;

    /** Makes empty slots, as many as {@code length}, which is a power of two. */
    Ring(int length) {
        slots = SLOTS.newArray(length);
    }

    int length() {
        return slots.length;
    }

    @SuppressWarnings("unchecked") // only elements are stored
    @Nullable
    E get(long position) {
        return (E) SLOTS.getPlain(slots, (int) position & (slots.length - 1));
    }

    void set(long position, @Nullable E element) {
        SLOTS.setPlain(slots, (int) position & (slots.length - 1), element);
    }

    /** Copies a full ring, whose first element is at {@code head}, into one twice as long. */
    Ring<E> doubled(long head) {
        if (length() == 1 << 30) {
            throw new IllegalStateException("the queue is full: it holds " + length() + " elements");
        }
        Ring<E> longer = new Ring<>(2 * length());
        for (long position = head; position < head + length(); position++) {
            longer.set(position, get(position));
        }
        return longer;
    }
}
