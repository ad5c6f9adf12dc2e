package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each run has a JVM with a 64 MiB heap, one thread that called once and sits idle, and one stuck in an update. */
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class BoundedMemoryTest {
    private static final long FULL = 100_000_000;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"atom, BIASED", "replicated, BIASED", "atom, PAPER", "replicated, PAPER"})
    void memoryStaysBounded(String kind, Setup setup) throws IOException, InterruptedException {
        long updates = setup == Setup.BIASED || Boolean.getBoolean("switchback.long") ? FULL : FULL / 25;
        assertThat(run(kind, setup, updates)).isEqualToIgnoringNewLines("counted " + (updates + 2));
    }

    @Test
    void aLogThatIsNeverTrimmedRunsOut() throws IOException, InterruptedException {
        assertThat(run("untrimmed", Setup.BIASED, FULL / 25)).contains("OutOfMemoryError");
    }

    private String run(String kind, Setup setup, long updates) throws IOException, InterruptedException {
        Path output = directory.resolve("output");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        kind,
                        setup.name(),
                        Long.toString(updates))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(child.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        return Files.readString(output);
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            Options options = Setup.valueOf(args[1]).options();
            long updates = Long.parseLong(args[2]);
            if (args[0].equals("untrimmed")) {
                Atom<LogEntry<Long>> log = Atom.of(LogEntry.first(new Past.Checkpoint<>(0L)), options);
                count(
                        updates,
                        step -> log.updateAndGet(last -> last.followedBy(n -> step.applyAsLong(n))).index
                                + step.applyAsLong(0),
                        () -> log.get().index);
            } else if (args[0].equals("atom")) {
                Atom<Long> atom = Atom.of(0L, options);
                count(updates, step -> atom.updateAndGet(step::applyAsLong), atom::get);
            } else {
                Replicated<long[]> counter = Replicated.of(new long[1], long[]::clone, options);
                count(
                        updates,
                        step -> counter.apply(count -> count[0] = step.applyAsLong(count[0])),
                        () -> counter.read(count -> count[0]));
            }
        }

        private static void count(long updates, ToLongFunction<LongUnaryOperator> update, LongSupplier read) {
            Trap<Long> idle = new Trap<>();
            Trap<Long> stuck = new Trap<>();
            idle.catchCaller(() -> idle.pass(update.applyAsLong(n -> n + 1)));
            stuck.catchCaller(() -> update.applyAsLong(n -> stuck.pass(n + 1)));
            for (long turn = 0; turn < updates; turn++) {
                var unused = update.applyAsLong(n -> n + 1);
            }
            idle.release();
            stuck.release();
            System.out.println("counted " + read.getAsLong());
        }
    }
}
