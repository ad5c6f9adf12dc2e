package dev.switchback.stress.peers;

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
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints what {@code test} and Lincheck say of each test of {@link Buggy}, and the median time from a JVM's start. */
@EnabledIfSystemProperty(named = "switchback.compare", matches = "true")
class PeerComparisonTest {
    private static final int PATIENCE_SECONDS = 20;
    private static final int FORKS = Integer.getInteger("forks", 3);

    private record Run(String answer, double seconds) {}

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "lostUpdate, violated",
        "lockOrder, violated",
        "checkThenActInAPool, violated",
        "futuresShareAList, violated",
        "plainFlag, violated",
        "twentyThreads, violated",
        "longComputation, inconclusive"
    })
    void timeToFindTheFault(String test, String verdict) throws Exception {
        String ours = median("test", test);

        System.out.println("| " + test + " | " + ours + " | " + median("lincheck", test) + " |");
        assertThat(ours).startsWith(verdict + ",");
    }

    /** Forks that disagree have all their answers shown. */
    private String median(String checker, String test) throws IOException, InterruptedException {
        List<Run> runs = new ArrayList<>();
        for (int fork = 0; fork < FORKS; fork++) {
            runs.add(run(checker, test));
        }
        runs.sort(Comparator.comparingDouble(Run::seconds));
        String answers = runs.stream().map(Run::answer).distinct().collect(Collectors.joining(" or "));
        return String.format(
                Locale.ROOT, "%s, %.1f s", answers, runs.get(FORKS / 2).seconds());
    }

    private Run run(String checker, String test) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+EnableDynamicAgentLoading",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OneTest.class.getName(),
                        checker,
                        test)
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
