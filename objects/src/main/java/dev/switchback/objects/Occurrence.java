package dev.switchback.objects;

import org.jspecify.annotations.Nullable;

/**
 * One occurrence of an element in a {@link BiasedQueue}, which keeps its identity through every switch. An iterator finds it
 * again by that, even if the queue has the same element twice.
 */
final class Occurrence {
    final Object element;

    private Occurrence(Object element) {
        this.element = element;
    }

    /** An <em>item</em> is an entry, or an element that has needed none so far. */
    static Occurrence of(Object item) {
        return item instanceof Occurrence entry ? entry : new Occurrence(item);
    }

    static @Nullable Object elementOf(@Nullable Object item) {
        return item instanceof Occurrence entry ? entry.element : item;
    }
}
