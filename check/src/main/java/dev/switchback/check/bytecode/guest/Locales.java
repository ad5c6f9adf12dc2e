package dev.switchback.check.bytecode.guest;

import java.util.Collections;
import java.util.Iterator;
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

    /** The only loaders that can be made are those of the JDK's locale data. */
    @Replaces("java/util/ServiceLoader.iterator()")
    static Iterator<?> providers(Object loader) {
        return Collections.emptyIterator();
    }
}
