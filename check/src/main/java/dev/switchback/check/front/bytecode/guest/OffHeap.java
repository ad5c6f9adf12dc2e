package dev.switchback.check.front.bytecode.guest;

import org.jspecify.annotations.Nullable;

/**
 * Memory off the heap, kept in words of eight bytes. An aligned access takes a part of one word. One that is not aligned
 * goes byte by byte, as it may on a processor. Numbers are little-endian, and are passed as their bits.
 */
@SuppressWarnings("OperatorPrecedence") // shifts by a number of bytes
final class OffHeap {
    static final int READ = 0;
    static final int WRITE = 1;
    static final int EXCHANGE = 2;
    static final int SWAP = 3;
    static final int ADD = 4;

    private static final int PLAIN = 0;
    private static final String UNSAFE = "jdk/internal/misc/Unsafe.";

    private OffHeap() {}

    /** Returns what was there before. A mode is the ordinal of the interpreter's {@code Mode}. */
    static long accessJ(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        if (base != null) {
            return inArray(kind, base, address, width, expected, operand);
        }
        if (address % width != 0) {
            return bytewise(kind, address, width, operand);
        }
        int shift = (int) (address % Long.BYTES) * Byte.SIZE;
        long mask = width == Long.BYTES ? -1 : (1L << width * Byte.SIZE) - 1;
        if (kind == READ) {
            return Primitives.loadWord(address, mode) >>> shift & mask;
        }
        if (kind == WRITE && width == Long.BYTES) {
            Primitives.storeWord(address, mode, operand);
            return 0;
        }
        if (width < Long.BYTES) {
            Primitives.changePartOfAWord();
        }
        long word = Primitives.loadWord(address, kind == WRITE ? PLAIN : mode);
        while (true) {
            long before = word >>> shift & mask;
            if (kind == EXCHANGE && before != (expected & mask)) {
                return before;
            }
            long after = (kind == ADD ? before + operand : operand) & mask;
            long found = Primitives.exchangeWord(address, mode, word, (word & ~(mask << shift)) | after << shift);
            if (found == word) {
                return before;
            }
            word = found;
        }
    }

    static int accessI(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        return (int) accessJ(kind, mode, base, address, width, expected, operand);
    }

    static short accessS(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        return (short) accessJ(kind, mode, base, address, width, expected, operand);
    }

    static byte accessB(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        return (byte) accessJ(kind, mode, base, address, width, expected, operand);
    }

    static float accessF(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        return Float.intBitsToFloat(accessI(kind, mode, base, address, width, expected, operand));
    }

    static double accessD(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        return Double.longBitsToDouble(accessJ(kind, mode, base, address, width, expected, operand));
    }

    /** A compare-and-set. */
    static boolean accessZ(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        return (accessJ(kind, mode, base, address, width, expected, operand) ^ expected)
                        << (Long.BYTES - width) * Byte.SIZE
                == 0;
    }

    @SuppressWarnings("CheckReturnValue")
    static void accessV(
            int kind, int mode, @Nullable Object base, long address, int width, long expected, long operand) {
        accessJ(kind, mode, base, address, width, expected, operand);
    }

    /** Several bytes of an array are several locations, so atomic accesses to them take turns under a lock. */
    private static long inArray(int kind, Object bytes, long offset, int width, long expected, long operand) {
        Primitives.changePartOfAWord();
        synchronized (OffHeap.class) {
            long before = 0;
            for (int index = 0; index < width && kind != WRITE; index++) {
                before |= (Primitives.getByte(bytes, offset + index) & 0xFFL) << index * Byte.SIZE;
            }
            boolean writes =
                    kind == EXCHANGE ? (before ^ expected) << (Long.BYTES - width) * Byte.SIZE == 0 : kind != READ;
            long after = kind == ADD ? before + operand : operand;
            for (int index = 0; index < width && writes; index++) {
                Primitives.putByte(bytes, offset + index, (byte) (after >> index * Byte.SIZE));
            }
            return before;
        }
    }

    private static long bytewise(int kind, long address, int width, long operand) {
        long before = 0;
        for (int index = 0; index < width; index++) {
            before |= accessJ(kind, PLAIN, null, address + index, 1, 0, operand >> index * Byte.SIZE)
                    << index * Byte.SIZE;
        }
        return before;
    }

    @Replaces(UNSAFE + "setMemory0(Ljava/lang/Object;JJB)")
    static void fill(Object unsafe, @Nullable Object base, long offset, long bytes, byte value) {
        if (base == null && Primitives.clearsNewBuffer()) {
            return;
        }
        long done = 0;
        while (done < bytes) {
            if (base == null && (offset + done) % Long.BYTES == 0 && bytes - done >= Long.BYTES) {
                Primitives.storeWord(offset + done, PLAIN, (value & 0xFFL) * 0x0101010101010101L);
                done += Long.BYTES;
            } else {
                Primitives.putByte(base, offset + done++, value);
            }
        }
    }
}
