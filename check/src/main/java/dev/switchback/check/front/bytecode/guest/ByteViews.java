package dev.switchback.check.front.bytecode.guest;

import java.util.Objects;

/** Wider numbers in an array of bytes. Each byte is a step of its own, since Java lets such a plain access tear. */
final class ByteViews {
    private ByteViews() {}

    static long readJ(byte[] bytes, int from, boolean bigEndian) {
        return read(bytes, from, bigEndian, Long.BYTES);
    }

    static int readI(byte[] bytes, int from, boolean bigEndian) {
        return (int) read(bytes, from, bigEndian, Integer.BYTES);
    }

    static short readS(byte[] bytes, int from, boolean bigEndian) {
        return (short) read(bytes, from, bigEndian, Short.BYTES);
    }

    static char readC(byte[] bytes, int from, boolean bigEndian) {
        return (char) read(bytes, from, bigEndian, Character.BYTES);
    }

    static float readF(byte[] bytes, int from, boolean bigEndian) {
        return Float.intBitsToFloat(readI(bytes, from, bigEndian));
    }

    static double readD(byte[] bytes, int from, boolean bigEndian) {
        return Double.longBitsToDouble(readJ(bytes, from, bigEndian));
    }

    private static long read(byte[] bytes, int from, boolean bigEndian, int width) {
        Objects.checkFromIndexSize(from, width, bytes.length);
        long bits = 0;
        for (int i = 0; i < width; i++) {
            bits |= (bytes[from + i] & 0xFFL) << (Byte.SIZE * (bigEndian ? width - 1 - i : i));
        }
        return bits;
    }

    static void write(byte[] bytes, int from, boolean bigEndian, int width, long bits) {
        Objects.checkFromIndexSize(from, width, bytes.length);
        for (int i = 0; i < width; i++) {
            bytes[from + i] = (byte) (bits >> (Byte.SIZE * (bigEndian ? width - 1 - i : i)));
        }
    }
}
