package dev.switchback.check.front.bytecode.guest;

import java.io.OutputStream;
import java.io.PrintStream;

/** {@code System.out} and {@code System.err}. It has objects make their text, and drops that without a shared access. */
@SuppressWarnings({"UnsynchronizedOverridesSynchronized", "ReturnValueIgnored", "AnnotateFormatMethod"})
abstract class SilentStream extends PrintStream {
    private SilentStream() {
        super(OutputStream.nullOutputStream());
    }

    @Override
    public void write(int value) {}

    @Override
    public void write(byte[] bytes, int from, int length) {}

    @Override
    public void flush() {}

    @Override
    public void println() {}

    @Override
    public void print(boolean value) {}

    @Override
    public void print(char value) {}

    @Override
    public void print(int value) {}

    @Override
    public void print(long value) {}

    @Override
    public void print(float value) {}

    @Override
    public void print(double value) {}

    @Override
    public void print(char[] value) {}

    @Override
    public void print(String value) {}

    @Override
    public void println(boolean value) {}

    @Override
    public void println(char value) {}

    @Override
    public void println(int value) {}

    @Override
    public void println(long value) {}

    @Override
    public void println(float value) {}

    @Override
    public void println(double value) {}

    @Override
    public void println(char[] value) {}

    @Override
    public void println(String value) {}

    @Override
    public void print(Object value) {
        String.valueOf(value);
    }

    @Override
    public void println(Object value) {
        String.valueOf(value);
    }

    @Override
    public PrintStream format(String format, Object... arguments) {
        return append(String.format(format, arguments));
    }
}
