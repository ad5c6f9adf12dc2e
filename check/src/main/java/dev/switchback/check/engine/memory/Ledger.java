package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.table.IntList;
import java.util.Arrays;

/**
 * A sorted list of entries, and views of them. A view is a set of entries, as a row of bits. The first rows are the
 * caller's to name; then each entry has one. It is changed only between its copying and its first use as a state.
 */
final class Ledger {
    private static final int SPARE = 4;

    private final int named;
    private LedgerEntry[] entries;
    private int size;
    private long[] bits;

    /** The longs in a row. */
    private int width;

    Ledger(int named) {
        this(named, new LedgerEntry[0], 0, new long[named], 1);
    }

    private Ledger(int named, LedgerEntry[] entries, int size, long[] bits, int width) {
        this.named = named;
        this.entries = entries;
        this.size = size;
        this.bits = bits;
        this.width = width;
    }

    Ledger copy() {
        int room = size + SPARE;
        return new Ledger(
                named, Arrays.copyOf(entries, room), size, Arrays.copyOf(bits, (named + room) * width), width);
    }

    int size() {
        return size;
    }

    LedgerEntry get(int index) {
        return entries[index];
    }

    void replace(int index, LedgerEntry entry) {
        entries[index] = entry;
    }

    /** The row of an entry's own view. */
    int viewOf(int index) {
        return named + index;
    }

    /** Where the entries of a sort and a subject begin, or would. */
    int start(LedgerEntry.Sort sort, int subject) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            int order = entries[middle].sort().compareTo(sort);
            if (order < 0 || (order == 0 && entries[middle].subject() < subject)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Where they end, given where they begin. */
    int end(int start, LedgerEntry.Sort sort, int subject) {
        int end = start;
        while (is(end, sort, subject)) {
            end++;
        }
        return end;
    }

    boolean is(int index, LedgerEntry.Sort sort, int subject) {
        return index >= 0 && index < size && entries[index].sort() == sort && entries[index].subject() == subject;
    }

    /** The first entry of a sort and a subject, or -1. */
    int find(LedgerEntry.Sort sort, int subject) {
        int start = start(sort, subject);
        return is(start, sort, subject) ? start : -1;
    }

    boolean has(int view, int index) {
        return (bits[view * width + (index >>> 6)] & (1L << index)) != 0;
    }

    void add(int view, int index) {
        bits[view * width + (index >>> 6)] |= 1L << index;
    }

    void join(int view, int other) {
        for (int word = 0; word < width; word++) {
            bits[view * width + word] |= bits[other * width + word];
        }
    }

    /** Joins only the entries before a limit. */
    void join(int view, int other, int limit) {
        for (int word = 0; word < width; word++) {
            bits[view * width + word] |= bits[other * width + word] & below(limit, word);
        }
    }

    /** Whether a view has all that another has of the entries before a limit. */
    boolean covers(int view, int other, int limit) {
        for (int word = 0; word < width; word++) {
            if ((bits[other * width + word] & ~bits[view * width + word] & below(limit, word)) != 0) {
                return false;
            }
        }
        return true;
    }

    boolean isEmpty(int view, int limit) {
        for (int word = 0; word < width; word++) {
            if ((bits[view * width + word] & below(limit, word)) != 0) {
                return false;
            }
        }
        return true;
    }

    void clear(int view) {
        Arrays.fill(bits, view * width, (view + 1) * width, 0);
    }

    /** Every view that has the one entry gets the other. */
    void imply(int had, int got) {
        for (int view = 0; view < named + size; view++) {
            if (has(view, had)) {
                add(view, got);
            }
        }
    }

    /** Takes an entry out of every view. */
    void forget(int index) {
        for (int at = index >>> 6; at < (named + size) * width; at += width) {
            bits[at] &= ~(1L << index);
        }
    }

    /** The new entry is in no view, and its own is empty. */
    void insert(int index, LedgerEntry entry) {
        if (size == entries.length || size == width * Long.SIZE) {
            grow();
        }
        System.arraycopy(entries, index, entries, index + 1, size - index);
        System.arraycopy(bits, viewOf(index) * width, bits, viewOf(index + 1) * width, (size - index) * width);
        entries[index] = entry;
        size++;
        clear(viewOf(index));
        for (int word = width - 1; word >= index >>> 6; word--) {
            long kept = below(index, word);
            boolean carries = word > index >>> 6;
            for (int at = word; at < (named + size) * width; at += width) {
                bits[at] = (bits[at] & kept) | (bits[at] & ~kept) << 1 | (carries ? bits[at - 1] >>> 63 : 0);
            }
        }
    }

    void remove(int index) {
        remove(index, index + 1);
    }

    /** Removes the entries from one index up to, but without, another. */
    void remove(int from, int to) {
        for (int end = to; end > from; end -= Integer.SIZE) {
            cut(Math.max(from, end - Integer.SIZE), end);
        }
    }

    private void cut(int from, int to) {
        int count = to - from;
        System.arraycopy(entries, to, entries, from, size - to);
        System.arraycopy(bits, viewOf(to) * width, bits, viewOf(from) * width, (size - to) * width);
        size -= count;
        int length = (named + size) * width;
        if (width == 1) { // the usual case, in a loop that the JIT turns into vector instructions
            long kept = below(from, 0);
            for (int at = 0; at < length; at++) {
                bits[at] = (bits[at] & kept) | ((bits[at] >>> count) & ~kept);
            }
            return;
        }
        for (int word = from >>> 6; word < width; word++) {
            long kept = below(from, word);
            for (int at = word; at < length; at += width) {
                long carried = word + 1 < width ? bits[at + 1] << (Long.SIZE - count) : 0;
                bits[at] = (bits[at] & kept) | ((bits[at] >>> count | carried) & ~kept);
            }
        }
    }

    private void grow() {
        int room = size + SPARE;
        int wider = Math.max(width, size / Long.SIZE + 1);
        long[] grown = new long[(named + room) * wider];
        for (int view = 0; view < named + size; view++) {
            System.arraycopy(bits, view * width, grown, view * wider, width);
        }
        entries = Arrays.copyOf(entries, room);
        bits = grown;
        width = wider;
    }

    /** The bits of one word that stand for the entries before a limit. */
    private static long below(int limit, int word) {
        int count = limit - word * Long.SIZE;
        return count <= 0 ? 0 : count >= Long.SIZE ? -1 : (1L << count) - 1;
    }

    /** Appends the entries before a limit, and what the views have of them. */
    @SuppressWarnings("EnumOrdinal")
    void encode(IntList key, int limit) {
        key.add(limit);
        for (int index = 0; index < limit; index++) {
            LedgerEntry entry = entries[index];
            int flags = (entry.attached() ? 1 : 0) | (entry.object() == LedgerEntry.NOBODY ? 0 : 2);
            key.add(entry.subject()).add(entry.value());
            key.add((entry.forwardsTo() + 1) << 5 | entry.sort().ordinal() << 2 | flags);
        }
        long packed = 0;
        int filled = 0;
        for (int view = 0; view < named + limit; view++) {
            for (int from = 0; from < limit; from += Integer.SIZE) {
                int count = Math.min(Integer.SIZE, limit - from);
                packed |= (bits[view * width + (from >>> 6)] >>> from & (1L << count) - 1) << filled;
                filled += count;
                if (filled >= Integer.SIZE) {
                    key.add((int) packed);
                    packed >>>= Integer.SIZE;
                    filled -= Integer.SIZE;
                }
            }
        }
        key.add((int) packed);
    }
}
