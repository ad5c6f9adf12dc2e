package dev.switchback.agent.boot;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;

/** Prints to the process's standard error, whatever the program has made of {@code System.err}. */
final class Messages {
    private static final FileOutputStream ERROR = new FileOutputStream(FileDescriptor.err);

    private Messages() {}

    static void print(String lines) {
        try {
            ERROR.write(lines.concat(System.lineSeparator()).getBytes(Charset.defaultCharset()));
        } catch (IOException closed) {
            // The program has closed it, so nobody is listening.
        }
    }
}
