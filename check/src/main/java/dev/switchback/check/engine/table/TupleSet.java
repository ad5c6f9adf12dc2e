package dev.switchback.check.engine.table;

import dev.switchback.check.engine.limit.Inconclusive;
import java.util.Arrays;

/**
 * A set of int arrays, compared exactly and stored end to end. Each is known by its address, and addresses rise in the
 * order of insertion. Each has one int of payload, at first 0.
 */
public final class TupleSet {
    private static final int CHUNK_BITS = 16;
    private static final int CHUNK = 1 << CHUNK_BITS;

    /** A little under a power of two, or a collector's regions would each hold one chunk fewer. */
    private static final int USABLE = CHUNK - 16;

    private static final int HEADER = 2; // length, payload
    private static final int SHARD_BITS = 6;

    private int[][] chunks = {new int[256]};
    private int end = 1;
    private long size;

    /** Open addressing; a slot is a hash above an address. Sharded, so that growing never needs much at once. */
    private final long[][] shards = new long[1 << SHARD_BITS][4];

    private final int[] shardSizes = new int[1 << SHARD_BITS];

    public long size() {
        return size;
    }

    /** Returns the tuple's address, which is positive, whether or not it was there. */
    public int intern(int[] tuple) {
        return Math.abs(add(tuple));
    }

    /** Returns the address of a tuple that is new, and minus the address of one that was there. */
    public int add(int[] tuple) {
        return add(tuple, tuple.length);
    }

    /** The same for a list. */
    public int add(IntList tuple) {
        return add(tuple.array(), tuple.size());
    }

    public int intern(IntList tuple) {
        return Math.abs(add(tuple));
    }

    public boolean contains(IntList tuple) {
        return address(tuple) != 0;
    }

    /** The tuple's address, or 0 if it is not there. */
    public int address(IntList tuple) {
        long mixed = hash(tuple.array(), tuple.size());
        long[] slots = shards[shard(mixed)];
        return (int) slots[find(slots, (int) (mixed >>> 32), tuple.array(), tuple.size())];
    }

    private static int shard(long mixed) {
        return (int) mixed & ((1 << SHARD_BITS) - 1);
    }

    /** The slot that has the tuple, or else the empty one where it belongs. */
    private int find(long[] slots, int hash, int[] tuple, int length) {
        int mask = slots.length - 1;
        int at = hash & mask;
        for (long slot = slots[at]; slot != 0; slot = slots[at]) {
            if ((int) (slot >>> 32) == hash && holds((int) slot, tuple, length)) {
                break;
            }
            at = (at + 1) & mask;
        }
        return at;
    }

    private int add(int[] tuple, int length) {
        long mixed = hash(tuple, length);
        int shard = shard(mixed);
        int hash = (int) (mixed >>> 32);
        long[] slots = shards[shard];
        int at = find(slots, hash, tuple, length);
        if (slots[at] != 0) {
            return -(int) slots[at];
        }
        int address = store(tuple, length);
        slots[at] = (long) hash << 32 | address;
        size++;
        if (++shardSizes[shard] > slots.length / 4 * 3 - 1) {
            shards[shard] = doubled(slots);
        }
        return address;
    }

    public int payload(int address) {
        return chunks[address >>> CHUNK_BITS][(address & (CHUNK - 1)) + 1];
    }

    public void setPayload(int address, int payload) {
        chunks[address >>> CHUNK_BITS][(address & (CHUNK - 1)) + 1] = payload;
    }

    private boolean holds(int address, int[] tuple, int length) {
        int[] chunk = chunks[address >>> CHUNK_BITS];
        int at = address & (CHUNK - 1);
        return chunk[at] == length && Arrays.equals(chunk, at + HEADER, at + HEADER + length, tuple, 0, length);
    }

    private int store(int[] tuple, int length) {
        int needed = HEADER + length;
        if (needed > USABLE || end > Integer.MAX_VALUE - 2 * CHUNK) {
            throw new Inconclusive("The search reached the limit of the explorer's own tables, 8 GiB for the states and"
                    + " 32,000 registers for one of them; it cannot be raised, so use fewer processes or operations.");
        }
        if ((end & (CHUNK - 1)) + needed > USABLE) {
            end = (end | (CHUNK - 1)) + 1;
            if (end >>> CHUNK_BITS == chunks.length) {
                chunks = Arrays.copyOf(chunks, chunks.length * 2);
            }
            chunks[end >>> CHUNK_BITS] = new int[USABLE];
        }
        int address = end;
        int at = address & (CHUNK - 1);
        if (address < CHUNK && at + needed > chunks[0].length) { // most tables stay tiny
            chunks[0] = Arrays.copyOf(chunks[0], Math.min(USABLE, 2 * (at + needed)));
        }
        int[] chunk = chunks[address >>> CHUNK_BITS];
        chunk[at] = length;
        System.arraycopy(tuple, 0, chunk, at + HEADER, length);
        end += needed;
        return address;
    }

    private static long[] doubled(long[] slots) {
        long[] larger = new long[slots.length * 2];
        int mask = larger.length - 1;
        for (long slot : slots) {
            if (slot != 0) {
                int at = (int) (slot >>> 32) & mask;
                while (larger[at] != 0) {
                    at = (at + 1) & mask;
                }
                larger[at] = slot;
            }
        }
        return larger;
    }

    private static long hash(int[] tuple, int length) {
        long hash = length;
        for (int i = 0; i < length; i += 2) {
            long pair = i + 1 < length ? (long) tuple[i + 1] << 32 : 0;
            hash = (hash + pair + tuple[i]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        hash *= 0xBF58476D1CE4E5B9L;
        return hash ^ (hash >>> 32);
    }
}
