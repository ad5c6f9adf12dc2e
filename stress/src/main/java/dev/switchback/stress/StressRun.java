package dev.switchback.stress;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * Runs jcstress in child JVMs, once for each fence back end, with the bias policy forced to grant at once.
 *
 * @param quick half a second for each test on default JVM flags, in place of two seconds for each way to
 *     give its actors to the interpreter, C1 and C2
 * @param folder gets jcstress's logs and HTML reports
 * @param progress gets a line now and then
 */
public record StressRun(boolean quick, Path folder, Consumer<String> progress) {
    private static final int PROGRESS_SECONDS = 20;

    /** The length of an iteration in the first run, and in each further one. */
    private static final List<Integer> QUICK_MILLIS = List.of(500, 3000, 15_000);

    private static final List<Integer> FULL_MILLIS = List.of(1000);

    /** Lists every test, in order. */
    public static List<String> tests() {
        return TestList.tests().stream().sorted().toList();
    }

    /** Lists the back ends of this JVM, the best first. */
    public static List<String> fences() {
        boolean membarrier = Runtime.version().feature() >= 22 && "Linux".equals(System.getProperty("os.name"));
        return membarrier ? List.of("membarrier", "safepoint", "symmetric") : List.of("safepoint", "symmetric");
    }

    /** Tells whether a test is repeated on every back end. */
    public static boolean isOnEachFence(String test) {
        try {
            return Class.forName(TestList.getInfo(test).binaryName(), false, StressRun.class.getClassLoader())
                    .isAnnotationPresent(OnEachFence.class);
        } catch (ClassNotFoundException stale) {
            throw new IllegalStateException("the list of tests is stale: rebuild with mvn clean package", stale);
        }
    }

    /** Runs the tests, and gives a result for each that should have run, whether it did or not. */
    public List<StressResult> run(List<String> tests) throws IOException, InterruptedException {
        List<StressResult> results = new ArrayList<>();
        List<String> due = tests;
        MonitorPatch patches = new MonitorPatch(folder);
        for (String fence : fences()) {
            for (MonitorPatch.Kind kind : MonitorPatch.Kind.values()) {
                List<String> alike = due.stream()
                        .filter(test -> MonitorPatch.kindFor(test) == kind)
                        .toList();
                if (!alike.isEmpty()) {
                    results.addAll(sample(fence, alike, patches.options(kind)));
                }
            }
            due = tests.stream().filter(StressRun::isOnEachFence).toList();
        }
        return results;
    }

    /** A test that has yet to show a rare outcome goes on for longer. All its samples count, so none is retried away. */
    private List<StressResult> sample(String fence, List<String> tests, List<String> options)
            throws IOException, InterruptedException {
        List<TestResult> samples = new ArrayList<>();
        List<StressResult> results = List.of();
        List<String> due = tests;
        for (int millis : quick ? QUICK_MILLIS : FULL_MILLIS) {
            if (!due.isEmpty()) {
                samples.addAll(runOn(fence, due, options, millis));
                Map<String, TestResult> merged = new HashMap<>();
                ReportUtils.mergedByName(samples).forEach(result -> merged.put(result.getName(), result));
                results = tests.stream()
                        .map(test -> StressResult.judge(test, fence, merged.get(test)))
                        .toList();
                due = results.stream()
                        .filter(StressResult::needsMoreSamples)
                        .map(StressResult::test)
                        .toList();
            }
        }
        return results;
    }

    private Collection<TestResult> runOn(String fence, List<String> tests, List<String> options, int millis)
            throws IOException, InterruptedException {
        Path directory = Files.createTempDirectory(Files.createDirectories(folder), fence + "-");
        Path log = directory.resolve("jcstress.log");
        progress.accept("running " + tests.size() + " tests on the " + fence + " fence; log: " + log);
        Process jcstress = new ProcessBuilder(command(fence, tests, options, millis))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Thread stop = new Thread(() -> {
            jcstress.descendants().forEach(ProcessHandle::destroy);
            jcstress.destroy();
        });
        Runtime.getRuntime().addShutdownHook(stop);
        for (int waited = PROGRESS_SECONDS;
                !jcstress.waitFor(PROGRESS_SECONDS, TimeUnit.SECONDS);
                waited += PROGRESS_SECONDS) {
            progress.accept("  still running after " + waited + " s");
        }
        Runtime.getRuntime().removeShutdownHook(stop);
        return read(directory);
    }

    private List<String> command(String fence, List<String> tests, List<String> options, int millis) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(joining(File.pathSeparator));
        String flags = "-Dswitchback.bias.streak=1 -Dswitchback.fence=" + fence + " --enable-native-access=ALL-UNNAMED";
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                Jcstress.class.getName(),
                "-t",
                tests.stream().map(Pattern::quote).collect(joining("|", "^(", ")$")),
                "-jvmArgs",
                (flags + " " + String.join(" ", options)).strip(),
                // Short strides: a test that pays a heavy fence for each sample must still stop on time.
                "-strideCount",
                "2",
                "-time",
                Integer.toString(millis)));
        command.addAll(
                quick
                        ? List.of("-m", "quick", "-sc", "false", "-pth", "false", "-af", "NONE", "-iters", "1")
                        : List.of("-m", "default", "-iters", "2"));
        return command;
    }

    private static Collection<TestResult> read(Path directory) throws IOException {
        InProcessCollector collected = new InProcessCollector();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".bin.gz")).toList()) {
                DiskReadCollector reader = new DiskReadCollector(file.toString(), collected);
                try {
                    reader.dump();
                } catch (ClassNotFoundException foreign) {
                    throw new IOException("cannot read " + file, foreign);
                } finally {
                    reader.close();
                }
            }
        }
        return collected.getTestResults();
    }
}
