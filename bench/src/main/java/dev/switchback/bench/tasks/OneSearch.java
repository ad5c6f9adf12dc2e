package dev.switchback.bench.tasks;

import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** One search in a JVM of its own, so that {@link SpinRace} times it cold, start-up included. */
final class OneSearch {
    private OneSearch() {}

    /** Explores the problem that the one argument names, and prints one line on it. Exits with 1 unless it holds. */
    public static void main(String[] arguments) throws IOException {
        Result result =
                Explorer.create().verify(Problem.parse(arguments[0]).scenario()).assertHolds();
        System.out.printf(
                Locale.ROOT,
                "%,d states, %,d outcomes%s%n",
                result.states(),
                result.outcomes().map(Set::size).orElseThrow(),
                peakMemory());
    }

    /** The most resident memory that this process has had, where Linux tells. */
    private static String peakMemory() throws IOException {
        Path status = Path.of("/proc/self/status");
        if (!Files.isReadable(status)) {
            return "";
        }
        return Files.readAllLines(status).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .map(mebibytes -> String.format(Locale.ROOT, ", %,d MiB", mebibytes))
                .findFirst()
                .orElse("");
    }
}
