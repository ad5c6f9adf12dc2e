package dev.switchback.bench.monitors;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Formats dates and numbers with {@code java.text}, which on JDK 17 appends each character to a {@code StringBuffer}. */
final class TextFormats implements Callable<Integer> {
    private final MessageFormat entry = new MessageFormat(
            "{0,date,EEE d MMM yyyy HH:mm:ss}: meter {1,number,00000} read {2,number,#,##0.000} kWh", Locale.UK);

    @Override
    public Integer call() {
        int hash = 0;
        for (long reading = 0; reading < 20; reading++) {
            Object[] values = {1_600_000_000_000L + reading * 86_461_000, 7 * reading, 1024.125 * (double) reading};
            hash = 31 * hash + entry.format(values).hashCode();
        }
        return hash;
    }
}
