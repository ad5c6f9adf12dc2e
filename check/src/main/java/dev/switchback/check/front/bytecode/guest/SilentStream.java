package dev.switchback.check.front.bytecode.guest;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** {@code System.out} and {@code System.err}. It makes no shared access of its own. A whole test keeps the text for its trace. */
@SuppressWarnings({"UnsynchronizedOverridesSynchronized", "AnnotateFormatMethod"})
abstract class SilentStream extends PrintStream {
    private SilentStream() {
        super(OutputStream.nullOutputStream());
    }

    @Override
    public void write(int value) {
        print((char) (value & 0xFF));
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        if (Primitives.startsThreads()) {
            print(new String(bytes, from, length, StandardCharsets.UTF_8));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void println() {
        print("\n");
    }

    @Override
    public void print(boolean value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(char value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(int value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(long value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(float value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(double value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(char[] value) {
        if (Primitives.startsThreads()) {
            Primitives.print(String.valueOf(value));
        }
    }

    @Override
    public void print(String value) {
        Primitives.print(value);
    }

    @Override
    public void println(boolean value) {
        print(value);
        println();
    }

    @Override
    public void println(char value) {
        print(value);
        println();
    }

    @Override
    public void println(int value) {
        print(value);
        println();
    }

    @Override
    public void println(long value) {
        print(value);
        println();
    }

    @Override
    public void println(float value) {
        print(value);
        println();
    }

    @Override
    public void println(double value) {
        print(value);
        println();
    }

    @Override
    public void println(char[] value) {
        print(value);
        println();
    }

    @Override
    public void println(String value) {
        print(value);
        println();
    }

    @Override
    public void print(Object value) {
        print(String.valueOf(value));
    }

    @Override
    public void println(Object value) {
        println(String.valueOf(value));
    }

    @Override
    public PrintStream format(String format, Object... arguments) {
        return append(String.format(format, arguments));
    }
}
