package dev.switchback.check.front.bytecode.guest;

import java.util.SimpleTimeZone;
import java.util.TimeZone;

/** A platform in UTC, with just the locale data of {@code java.base}. The rest would be read from files and modules. */
final class Locales {
    private static final TimeZone UTC = new SimpleTimeZone(0, "UTC");

    private Locales() {}

    @Replaces("java/util/TimeZone.setDefaultZone()")
    static TimeZone defaultZone() {
        return UTC;
    }

    /** Zones other than this one are in a file. */
    @Replaces("sun/util/calendar/ZoneInfo.getTimeZone(Ljava/lang/String;)")
    static TimeZone zone(String id) {
        if (!id.equals("UTC") && !id.equals("GMT")) {
            Primitives.refuseZone(id);
        }
        return new SimpleTimeZone(0, id);
    }
}
