package dev.switchback.check.front.bytecode.guest;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.SimpleTimeZone;
import java.util.TimeZone;

/** A platform in UTC, with just the locale data of {@code java.base}. The rest would be read from other modules. */
final class Locales {
    private static final TimeZone UTC = new SimpleTimeZone(0, "UTC");

    private Locales() {}

    @Replaces("java/util/TimeZone.setDefaultZone()")
    static TimeZone defaultZone() {
        return UTC;
    }

    /** A zone's rules have a checksum, which the JDK leaves to zlib. */
    @Replaces("java/util/zip/CRC32.update(II)")
    static int checksum(int before, int data) {
        int crc = ~before ^ (data & 0xFF);
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            crc = (crc >>> 1) ^ (-(crc & 1) & 0xEDB88320);
        }
        return ~crc;
    }

    @Replaces("java/util/zip/CRC32.updateBytes0(I[BII)")
    static int checksum(int before, byte[] data, int from, int length) {
        int crc = before;
        for (int index = from; index < from + length; index++) {
            crc = checksum(crc, data[index]);
        }
        return crc;
    }

    static InputStream zones() {
        return new ByteArrayInputStream(Primitives.zoneData());
    }
}
