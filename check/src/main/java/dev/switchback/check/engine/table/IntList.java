package dev.switchback.check.engine.table;

import java.util.Arrays;
import java.util.Objects;

/** A growing list of ints, cleared and reused to build one key after another. */
public final class IntList {
    private int[] items = new int[32];
    private int size;

    public IntList add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
        return this;
    }

    public int get(int index) {
        return items[Objects.checkIndex(index, size)];
    }

    public void set(int index, int item) {
        items[Objects.checkIndex(index, size)] = item;
    }

    public int removeLast() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    public IntList clear() {
        size = 0;
        return this;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    public boolean contentEquals(int[] other) {
        return Arrays.equals(items, 0, size, other, 0, other.length);
    }

    int[] array() {
        return items;
    }
}
