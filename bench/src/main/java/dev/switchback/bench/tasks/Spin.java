package dev.switchback.bench.tasks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs Spin on a Promela model that takes its number of processes from the macro {@code N}. */
final class Spin {
    private static final Pattern STATES = Pattern.compile("([0-9.e+]+) states, stored");
    private static final Pattern MEMORY = Pattern.compile("([0-9.]+)\\s+total actual memory usage");

    private Spin() {}

    /** Times the search alone: generating and compiling the verifier are free. The output is a summary. */
    static Timed verify(Path model, int processes, Path scratch) throws IOException, InterruptedException {
        // Spin hands the file's name to a shell, so it gets a copy under a harmless one.
        Files.write(scratch.resolve("model.pml"), Files.readAllBytes(model));
        Timed.run(scratch, List.of("spin", "-DN=" + processes, "-a", "model.pml"));
        Timed.run(scratch, List.of("cc", "-O2", "-DSAFETY", "-o", "pan", "pan.c"));
        Timed search = Timed.run(scratch, List.of(scratch.resolve("pan").toString()));
        return new Timed(search.seconds(), summarize(search.output()));
    }

    /** The verifier exits with 0 even when it found an error or gave up, so its report has to be read. */
    static String summarize(String report) throws IOException {
        Matcher states = STATES.matcher(report);
        Matcher memory = MEMORY.matcher(report);
        boolean cutShort = report.contains("Search not completed") || report.contains("search depth too small");
        if (cutShort || !report.contains("errors: 0") || !states.find() || !memory.find()) {
            throw new IOException("Spin did not verify the model:\n" + report);
        }
        return String.format(
                Locale.ROOT,
                "%,.0f states, %,.0f MiB",
                Double.parseDouble(states.group(1)),
                Double.parseDouble(memory.group(1)));
    }
}
