package dev.switchback.catalog.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Prints how long each checker takes on each known fault, and what it says of the fix, as medians. No time is asserted. */
@EnabledIfSystemProperty(named = "switchback.compare", matches = "true")
class LincheckComparisonTest {
    private static final int PATIENCE_SECONDS = 60;
    private static final int FORKS = 3;

    private record Run(String answer, double seconds) {}

    @TempDir
    private Path folder;

    @Test
    void timeToFindEachFault() throws Exception {
        compare("faulty");
    }

    @Test
    void whatEachSaysOfTheFix() throws Exception {
        compare("fixed");
    }

    @Test
    void timeToFindItAmongHarmlessCalls() throws Exception {
        compare("padded");
    }

    private void compare(String form) throws IOException, InterruptedException {
        System.out.println("| " + form + " | `check` | Lincheck |\n|---|---|---|");
        for (KnownFault fault : KnownFault.values()) {
            String ours = median("check", fault, form);
            System.out.println("| `" + fault.faulty.getSimpleName() + "` | " + ours + " | "
                    + median("lincheck", fault, form) + " |");
            assertThat(ours).startsWith(form.equals("fixed") ? "holds," : "violated,");
        }
    }

    /** Forks that disagree have all their answers shown. */
    private String median(String checker, KnownFault fault, String form) throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        for (int fork = 0; fork < FORKS; fork++) {
            runs.add(run(checker, fault, form));
        }
        runs.sort(Comparator.comparingDouble(Run::seconds));
        String answers = runs.stream().map(Run::answer).distinct().collect(Collectors.joining(" or "));
        return String.format(
                Locale.ROOT, "%s, %.1f s", answers, runs.get(FORKS / 2).seconds());
    }

    private Run run(String checker, KnownFault fault, String form) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+EnableDynamicAgentLoading",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OneCheck.class.getName(),
                        checker,
                        fault.name(),
                        form)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
            return new Run("no answer", PATIENCE_SECONDS);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        List<String> lines = Files.readAllLines(output);
        assertThat(process.exitValue()).as(String.join("\n", lines)).isZero();
        return new Run(lines.get(lines.size() - 1), seconds);
    }
}
