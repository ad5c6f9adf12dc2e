package dev.switchback.check.front.bytecode.guest;

import org.jspecify.annotations.Nullable;

/** What {@code Unsafe} copies between arrays of numbers and memory off the heap, as for a buffer's bulk operations. */
@SuppressWarnings("OperatorPrecedence") // shifts by a number of bytes
final class BulkCopies {
    private static final String UNSAFE = "jdk/internal/misc/Unsafe.";

    /** The offset of an array's first element. */
    private static final int BASE = 16;

    private BulkCopies() {}

    @Replaces(UNSAFE + "copyMemory0(Ljava/lang/Object;JLjava/lang/Object;JJ)")
    static void copy(Object unsafe, @Nullable Object source, long from, @Nullable Object target, long to, long bytes) {
        copy(source, from, target, to, bytes, Math.max(width(source), width(target)), false);
    }

    @Replaces(UNSAFE + "copySwapMemory0(Ljava/lang/Object;JLjava/lang/Object;JJJ)")
    static void copySwapped(
            Object unsafe,
            @Nullable Object source,
            long from,
            @Nullable Object target,
            long to,
            long bytes,
            long width) {
        copy(source, from, target, to, bytes, (int) width, true);
    }

    @SuppressWarnings("ReferenceEquality")
    private static void copy(
            @Nullable Object source,
            long from,
            @Nullable Object target,
            long to,
            long bytes,
            int width,
            boolean swaps) {
        if (bytes % width != 0 || !fits(source, from, width) || !fits(target, to, width)) {
            Primitives.refuse("uses Unsafe to copy parts of an array's elements, which the checker does not model");
        }
        boolean backwards = source == target && from < to;
        for (long done = 0; done < bytes; done += width) {
            long offset = backwards ? bytes - width - done : done;
            long bits = load(source, from + offset, width);
            store(
                    target,
                    to + offset,
                    width,
                    swaps ? Long.reverseBytes(bits) >>> (Long.BYTES - width) * Byte.SIZE : bits);
        }
    }

    private static boolean fits(@Nullable Object base, long offset, int width) {
        return width(base) == 1 || (width(base) == width && offset % width == 0);
    }

    private static int width(@Nullable Object base) {
        if (base instanceof long[] || base instanceof double[]) {
            return Long.BYTES;
        }
        if (base instanceof int[] || base instanceof float[]) {
            return Integer.BYTES;
        }
        return base instanceof char[] || base instanceof short[] ? Short.BYTES : 1;
    }

    /** The bits above the width mean nothing. */
    private static long load(@Nullable Object base, long offset, int width) {
        int index = (int) ((offset - BASE) / width);
        if (base instanceof long[] longs) {
            return longs[index];
        } else if (base instanceof double[] doubles) {
            return Double.doubleToRawLongBits(doubles[index]);
        } else if (base instanceof int[] ints) {
            return ints[index];
        } else if (base instanceof float[] floats) {
            return Float.floatToRawIntBits(floats[index]);
        } else if (base instanceof char[] chars) {
            return chars[index];
        } else if (base instanceof short[] shorts) {
            return shorts[index];
        }
        long bits = 0;
        for (int part = 0; part < width; part++) {
            bits |= (Primitives.getByte(base, offset + part) & 0xFFL) << part * Byte.SIZE;
        }
        return bits;
    }

    private static void store(@Nullable Object base, long offset, int width, long bits) {
        int index = (int) ((offset - BASE) / width);
        if (base instanceof long[] longs) {
            longs[index] = bits;
        } else if (base instanceof double[] doubles) {
            doubles[index] = Double.longBitsToDouble(bits);
        } else if (base instanceof int[] ints) {
            ints[index] = (int) bits;
        } else if (base instanceof float[] floats) {
            floats[index] = Float.intBitsToFloat((int) bits);
        } else if (base instanceof char[] chars) {
            chars[index] = (char) bits;
        } else if (base instanceof short[] shorts) {
            shorts[index] = (short) bits;
        } else {
            for (int part = 0; part < width; part++) {
                Primitives.putByte(base, offset + part, (byte) (bits >> part * Byte.SIZE));
            }
        }
    }
}
