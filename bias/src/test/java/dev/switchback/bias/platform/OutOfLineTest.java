package dev.switchback.bias.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Asks this JVM's optimizing compiler what it does with two slow paths that differ only in their superclass. */
@Timeout(60)
class OutOfLineTest {
    @SuppressWarnings("serial")
    static final class Kept extends OutOfLine {
        static int slowPath(int value) {
            return value * 31 + value / 7;
        }
    }

    static final class Twin {
        static int slowPath(int value) {
            return value * 31 + value / 7;
        }
    }

    static final class Program {
        static int sum;

        public static void main(String[] arguments) {
            for (int call = 0; call < 30_000; call++) {
                user(call);
            }
        }

        static void user(int value) {
            sum += fastPath(value);
        }

        static int fastPath(int value) {
            return Kept.slowPath(value) + Twin.slowPath(value);
        }
    }

    @Test
    void aSlowPathStaysOutOfItsCallersCaller() throws IOException {
        String decisions = RealHostTest.run(
                "-Xbatch",
                "-XX:-TieredCompilation",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=compileonly,*Program::user",
                "-XX:CompileCommand=compileonly,*::slowPath",
                "-XX:CompileCommand=compileonly,*::fastPath",
                "-XX:+PrintInlining",
                Program.class.getName());

        assertThat(decisions)
                .containsPattern("Program::fastPath.* inline \\(hot\\)\\R.*Kept::slowPath.*exception method");
        assertThat(decisions).containsPattern("exception method\\R.*Twin::slowPath.* inline \\(hot\\)");
    }
}
