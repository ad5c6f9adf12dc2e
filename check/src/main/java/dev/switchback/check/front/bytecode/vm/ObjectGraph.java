package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Null;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes local objects into a flat list, numbered in the order in which they are met, so that equal graphs are equal. */
final class ObjectGraph {
    /** A reference to the local object with this number. */
    record Local(int index) {
        @Override
        public int hashCode() {
            return index * 0x9E3779B9;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Local that && index == that.index;
        }
    }

    /** What stands in place of the hash of an object whose writes something orders. */
    private record Ordered(int hash, WriteOrder order) {}

    final List<Object> words = new ArrayList<>();
    final List<HeapObject> objects = new ArrayList<>();
    private final IdentityHashMap<HeapObject, Local> numbers = new IdentityHashMap<>();

    void add(Object value) {
        if (value instanceof HeapObject object && !object.shared) {
            Local number = numbers.get(object);
            if (number == null) {
                number = new Local(objects.size());
                numbers.put(object, number);
                objects.add(object);
            }
            words.add(number);
        } else {
            words.add(value);
        }
    }

    /** Adds the contents of every local object that the values so far lead to. */
    void addObjects() {
        for (int i = 0; i < objects.size(); i++) {
            HeapObject object = objects.get(i);
            words.add(object.type);
            words.add(
                    object.order.equals(WriteOrder.NONE)
                            ? (Object) object.hash
                            : new Ordered(object.hash, object.order));
            words.add(Objects.requireNonNullElse(object.payload, Null.VALUE));
            words.add(object.slots.length);
            for (Object value : object.slots) {
                add(value);
            }
        }
    }

    /** Makes new local objects from what {@link #addObjects} wrote, which begins at {@code from}. */
    static List<HeapObject> read(Object[] words, int from) {
        List<HeapObject> objects = new ArrayList<>();
        int at = from;
        while (at < words.length) {
            int end = at + 4 + (int) words[at + 3];
            HeapObject object = new HeapObject((GuestClass) words[at], Arrays.copyOfRange(words, at + 4, end));
            if (words[at + 1] instanceof Ordered ordered) {
                object.hash = ordered.hash();
                object.order = ordered.order();
            } else {
                object.hash = (int) words[at + 1];
            }
            object.payload = words[at + 2] == Null.VALUE ? null : words[at + 2];
            objects.add(object);
            at = end;
        }
        for (HeapObject object : objects) {
            for (int slot = 0; slot < object.slots.length; slot++) {
                object.slots[slot] = resolve(object.slots[slot], objects);
            }
        }
        return objects;
    }

    static Object resolve(Object word, List<HeapObject> objects) {
        return word instanceof Local local ? objects.get(local.index) : word;
    }
}
