package dev.switchback.bench.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A command that has run to a successful end.
 *
 * @param seconds by the wall clock, from its start to its exit
 * @param output its standard output and error
 */
record Timed(double seconds, String output) {
    private static final Duration LIMIT = Duration.ofMinutes(10);

    /** Runs a command in a scratch folder, with no shell in between. */
    static Timed run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path log = folder.resolve("output.txt");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException(command.get(0) + " did not finish in " + LIMIT.toMinutes() + " minutes");
            }
        } finally {
            process.destroyForcibly();
        }
        Timed timed = new Timed(
                (System.nanoTime() - start) / 1e9, Files.readString(log).strip());
        if (process.exitValue() != 0) {
            throw new IOException(command.get(0) + " exited with " + process.exitValue() + ":\n" + timed.output);
        }
        return timed;
    }
}
